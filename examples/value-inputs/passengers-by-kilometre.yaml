note: One passenger over 400 km. Every figure is invented.
bankRate: 0.73
passengersByKilometre:
  minimumTariff: 62.40
  maximumTariff: 88.10
  category: Semicama
  categoryFactor: 1.4
  kilometres: 400
  vatRate: 0.105
  bankTaxRate: 0.012
  offerDays: 20
  paymentDays: 30
