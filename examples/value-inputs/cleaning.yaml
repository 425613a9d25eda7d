note: A month of cleaning, from an hourly cost that is already loaded. Every figure is invented.
bankRate: 0.73
cleaning:
  categories:
    - { name: Oficial, basic: 5200, loadings: [] }
  staffing:
    - { category: Oficial, people: 6, hoursPerDay: 8, days: 22 }
  discountRate: 0.02
  overheadRate: 0.08
  profitRate: 0.1
  vatRate: 0.21
  bankTaxRate: 0.012
  grossReceiptsRate: 0.035
  stampDutyRate: 0.012
  safetyLevyRate: 0.005
  offerDays: 20
  paymentDays: 30
