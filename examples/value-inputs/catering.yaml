note: Twenty days of breakfast and lunch for 160 people. Every figure is invented.
bankRate: 0.73
catering:
  categories:
    - name: Cocinero
      basic: 820000
      loadings:
        - { kind: SUPPLEMENT, name: Presentismo y SAC, rate: 0.2 }
        - { kind: SOCIAL_CHARGES, rate: 0.24 }
        - { kind: WORK_RISK_INSURANCE, rate: 0.03 }
        - { kind: UNION_CONTRIBUTION, rate: 0.02 }
        - { kind: LIFE_INSURANCE, amount: 1800 }
  monthlyHours: 192
  defaultStaff: { category: Cocinero, hoursPerDay: 8, days: 20 }
  foods:
    - name: Leche
      price:
        regulated: { price: 1250, rule: Resolución de ejemplo }
    - name: Pan
      price:
        quotes:
          - { source: Mayorista A, origin: LOCAL, date: 2025-03-03, price: 2100 }
          - { source: Mayorista B, origin: LOCAL, date: 2025-03-03, price: 2400 }
          - { source: Mayorista C, origin: LOCAL, date: 2025-03-03, price: 2250 }
    - name: Pollo
      price:
        quotes:
          - { source: Mayorista A, origin: LOCAL, date: 2025-03-03, price: 3900 }
          - { source: Mayorista B, origin: LOCAL, date: 2025-03-03, price: 3400 }
          - { source: Mayorista C, origin: LOCAL, date: 2025-03-03, price: 3650 }
    - name: Arroz
      price:
        quotes:
          - { source: Mayorista A, origin: LOCAL, date: 2025-03-03, price: 1500 }
          - { source: Mayorista B, origin: LOCAL, date: 2025-03-03, price: 1700 }
          - { source: Mayorista C, origin: LOCAL, date: 2025-03-03, price: 1620 }
  menus:
    - name: Desayuno
      meal: BREAKFAST_OR_TEA
      rations: 3200
      ingredients: [{ food: Leche, grams: 200 }, { food: Pan, grams: 60 }]
    - name: Arroz con pollo
      meal: LUNCH_OR_DINNER
      rations: 3200
      ingredients: [{ food: Pollo, grams: 250 }, { food: Arroz, grams: 80 }, { food: Pan, grams: 40 }]
  overheadRate: 0.08
  profitRate: 0.1
  vatRate: 0.21
  bankTaxRate: 0.012
  grossReceiptsRate: 0.035
  stampDutyRate: 0.012
  safetyLevyRate: 0.005
  offerDays: 20
  paymentDays: 30
