note: One ream of A4 paper. Every figure is invented.
bankRate: 0.73
quantity: 500
goods:
  price:
    quotes:
      - { source: Proveedor A, origin: LOCAL, date: 2025-03-03, price: 1350 }
      - { source: Proveedor B, origin: LOCAL, date: 2025-03-03, price: 1100 }
      - { source: Proveedor C, origin: LOCAL, date: 2025-03-03, price: 1200 }
  discountRate: 0.05
  freight: 40
  vatRate: 0.21
  bankTaxRate: 0.012
  offerDays: 20
  paymentDays: 30
