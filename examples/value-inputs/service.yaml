note: A month of maintenance, with each of the three sources of an hourly cost. Every figure is invented.
bankRate: 0.73
service:
  categories:
    - name: Oficial
      agreement:
        basic: 4000
        raises: [{ rate: 0.05 }, { rate: 0.02 }]
        loadings:
          - { kind: SUPPLEMENT, name: Presentismo, rate: 0.1 }
          - { kind: SUPPLEMENT, name: Viáticos, amount: 150 }
          - { kind: SOCIAL_CHARGES, rate: 0.24 }
          - { kind: WORK_RISK_INSURANCE, rate: 0.04 }
          - { kind: DIRECT_EXPENSES, amount: 210 }
          - { kind: PROVISIONS, rate: 0.03 }
    - { name: Ingeniero, professionalFee: 18000 }
    - { name: Técnico, associationScale: [8000, 9000, 11500] }
  staffing:
    - category: Oficial
      people: 3
      shift: { from: '07:00', to: '14:30' }
      frequency:
        from: 2025-04-01
        to: 2025-04-30
        weekdays: [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY]
        except: [2025-04-02, 2025-04-18]
    - { category: Ingeniero, people: 1, hoursPerDay: 2, days: 4 }
    - { category: Técnico, people: 1, hoursPerDay: 4, days: 10 }
  discountRate: 0.03
  overheadRate: 0.08
  supplies: 250000
  vatRate: 0.21
  bankTaxRate: 0.012
  grossReceiptsRate: 0.035
  stampDutyRate: 0.012
  safetyLevyRate: 0.005
  offerDays: 20
  paymentDays: 30
