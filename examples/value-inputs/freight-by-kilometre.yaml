note: A full load over 420 km. Every figure is invented.
bankRate: 0.73
freightByKilometre:
  catacTariff: 78450.60
  kilometres: 420
  vatRate: 0.21
  bankTaxRate: 0.012
  offerDays: 20
  paymentDays: 30
