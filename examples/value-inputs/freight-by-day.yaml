note: A day of a small lorry with its driver. Every figure is invented.
bankRate: 0.73
freightByDay:
  wage:
    basic: 780000
    loadings:
      - { kind: SUPPLEMENT, name: Antigüedad y SAC, rate: 0.18 }
      - { kind: SOCIAL_CHARGES, rate: 0.24 }
      - { kind: WORK_RISK_INSURANCE, rate: 0.06 }
      - { kind: DIRECT_EXPENSES, name: Seguro colectivo, amount: 12500 }
  workingDays: 24
  cedolIncidence: 1.35
  profitRate: 0.1
  vatRate: 0.21
  bankTaxRate: 0.012
  grossReceiptsRate: 0.02
  offerDays: 20
  paymentDays: 30
