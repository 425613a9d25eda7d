note: A trip of 120 km for 19 people. Every figure is invented.
bankRate: 0.73
charter:
  price:
    quotes:
      - { source: Empresa A, origin: LOCAL, date: 2025-03-03, price: 95.5 }
      - { source: Empresa B, origin: LOCAL, date: 2025-03-03, price: 110 }
      - { source: Empresa C, origin: LOCAL, date: 2025-03-03, price: 102.25 }
  kilometres: 120
  passengers: 19
  vatRate: 0.105
  bankTaxRate: 0.012
  offerDays: 20
  paymentDays: 30
