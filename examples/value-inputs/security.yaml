note: A month of one unarmed post, day and night. Every figure is invented.
bankRate: 0.73
security:
  categories:
    - name: Vigilador general
      basic: 700000
      loadings:
        - { kind: SUPPLEMENT, name: Presentismo, amount: 140000 }
        - { kind: SOCIAL_CHARGES, rate: 0.24 }
        - { kind: WORK_RISK_INSURANCE, rate: 0.04 }
        - { kind: UNION_CONTRIBUTION, rate: 0.01 }
        - { kind: OTHER, name: Vales alimentarios, amount: 90000 }
  monthlyCosts:
    uniforms: 22000
    insurance: 9000
    licensing: 6000
    communications: 7500
    training: 11000
    supervision: 64000
    administrativeStaff: 48000
    overheads: 55000
  monthlyHours: 200
  staffing:
    - { category: Vigilador general, people: 1, shift: { from: '07:00', to: '19:00' }, days: 30 }
    - { category: Vigilador general, people: 2, shift: { from: '19:00', to: '07:00' }, days: 30 }
  profitRate: 0.1
  vatRate: 0.21
  bankTaxRate: 0.012
  grossReceiptsRate: 0.035
  stampDutyRate: 0.012
  safetyLevyRate: 0.005
  offerDays: 20
  paymentDays: 30
