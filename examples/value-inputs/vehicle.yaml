note: One pick-up truck, at retail prices. Every figure is invented.
bankRate: 0.73
vehicle:
  price:
    quotes:
      - { source: Guía de precios, maker: Marca A, origin: LOCAL, date: 2025-03-03, price: 31500000 }
      - { source: Guía de precios, maker: Marca B, origin: LOCAL, date: 2025-03-03, price: 33000000 }
      - { source: Guía de precios, maker: Marca C, origin: LOCAL, date: 2025-03-03, price: 36200000 }
  registration: 650000
  transfer: 250000
  vatRate: 0.21
  bankTaxRate: 0.012
  offerDays: 20
  paymentDays: 30
