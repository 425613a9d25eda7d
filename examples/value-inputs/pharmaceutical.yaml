note: One box of a drug, at retail prices. Every figure is invented.
bankRate: 0.73
pharmaceutical:
  price:
    quotes:
      - { source: Manual farmacéutico, maker: Laboratorio A, origin: LOCAL, date: 2025-03-03, price: 12000 }
      - { source: Manual farmacéutico, maker: Laboratorio B, origin: LOCAL, date: 2025-03-03, price: 15000 }
      - { source: Manual farmacéutico, maker: Laboratorio C, origin: LOCAL, date: 2025-03-03, price: 16500 }
      - { source: Manual farmacéutico, maker: Laboratorio D, origin: LOCAL, date: 2025-03-03, price: 21000 }
  vatRate: 0.21
  bankTaxRate: 0.012
  offerDays: 20
  paymentDays: 30
