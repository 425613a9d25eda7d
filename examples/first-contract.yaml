note: An invented contract, priced by INDEC's real indices in indices/indec.json.
contract: fence
entries:
  - openOffer:
      on: 2025-01-14
      title: Cerco perimetral
      regime: sofse-works
      termMonths: 10
      paymentDays: 30
      guaranteeRate: 0.05
      retentionRate: 0.05
      formula:
        - { name: MO, weight: 0.6, series: icc:mano-de-obra }
        - { name: FM, weight: 0.4, series: ipib:37510-1 }
      items:
        - { id: '1', description: Cerco de hormigón, unit: m, quantity: 1000, unitPrice: 50000 }
  - signContract: { on: 2025-08-20, endsOn: 2026-06-30 }
  - adjustGuarantee: { on: 2025-08-20, amount: 2500000 }
  - certifyProgress: { on: 2025-10-05, month: 2025-09, quantities: [{ item: '1', quantity: 200 }] }
  - requestRedetermination: { on: 2025-10-18, request: R1, month: 2025-09 }
  - signWaiver: { on: 2025-10-20, request: R1 }
  - approveRedetermination: { on: 2025-10-25, request: R1, act: Res. 11/25 }
  - certifyProgress: { on: 2025-11-05, month: 2025-10, quantities: [{ item: '1', quantity: 100 }] }
