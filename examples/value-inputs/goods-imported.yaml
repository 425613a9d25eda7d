note: One imported infusion pump. Every figure is invented.
bankRate: 0.73
goods:
  price:
    quotes:
      - { source: Despacho 1, origin: IMPORT, date: 2025-02-10, price: 700, currency: USD }
      - { source: Despacho 2, origin: IMPORT, date: 2025-03-03, price: 820, currency: USD }
      - { source: Despacho 3, origin: IMPORT, date: 2025-03-03, price: 790, currency: USD }
      - { source: Despacho 4, origin: IMPORT, date: 2025-03-03, price: 860, currency: USD }
    exchangeRates:
      - { currency: USD, pesos: 1065.50 }
    clearance:
      - { name: Flete y seguro, amount: 45, currency: USD }
      - { name: Derechos de importación, rate: 0.126 }
      - { name: Tasa de estadística, rate: 0.03 }
      - { name: Despachante, amount: 18000 }
  vatRate: 0.105
  bankTaxRate: 0.012
  offerDays: 20
  deliveryDays: 45
  acceptanceDays: 7
  paymentDays: 30
