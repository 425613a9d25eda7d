note: The contract, its prices and its dates are invented.
contract: la-pampa-fuel
entries:
  - openOffer:
      on: 2018-11-02
      title: Gas oil premium para la flota provincial
      regime: la-pampa-fuel
      procedure: TENDER
      paymentFrequency: MONTHLY
      items:
        - { id: '1', description: Gas oil premium, unit: l, quantity: 10000, unitPrice: 40.90, series: la-pampa:ipop }
  - signContract: { on: 2018-11-20, endsOn: 2019-05-31 }
  - recordDelivery: { on: 2018-12-03, reference: Remito 1, quantities: [{ item: '1', quantity: 1000 }] }
  - recordDelivery: { on: 2018-12-14, reference: Remito 2, quantities: [{ item: '1', quantity: 1500 }] }
