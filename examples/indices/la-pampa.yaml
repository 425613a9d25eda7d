note: Every price and level here is invented. The series named example:… stand in for INDEC's and the wage scale.
entries:
  - setFuelBase:
      on: 2018-10-01
      prices:
        - { fuel: PREMIUM_DIESEL, station: YPF, price: 38.49 }
        - { fuel: PREMIUM_DIESEL, station: PUMA, price: 39.12 }
        - { fuel: PREMIUM_DIESEL, station: SHELL, price: 39.87 }
  - surveyFuelPrices:
      on: 2018-10-31
      time: '09:30'
      evidence: Fotografías agregadas al expediente
      prices:
        - { fuel: PREMIUM_DIESEL, station: YPF, price: 41.05 }
        - { fuel: PREMIUM_DIESEL, station: PUMA, price: 41.60 }
        - { fuel: PREMIUM_DIESEL, station: SHELL, price: 42.34 }
  - surveyFuelPrices:
      on: 2018-12-12
      time: '09:30'
      evidence: Fotografías agregadas al expediente
      prices:
        - { fuel: PREMIUM_DIESEL, station: YPF, price: 46.71 }
        - { fuel: PREMIUM_DIESEL, station: PUMA, price: 47.29 }
        - { fuel: PREMIUM_DIESEL, station: SHELL, price: 47.95 }
  - publishIndex:
      on: 2019-01-15
      series: example:ipim
      title: IPIM de ejemplo
      values:
        - { period: 2018-09, value: 1000 }
        - { period: 2018-10, value: 1030.4 }
        - { period: 2018-11, value: 1031.8 }
        - { period: 2018-12, value: 1045.6 }
  - publishIndex:
      on: 2019-01-15
      series: example:wage
      title: Salario básico del conductor, de ejemplo
      values: [{ period: 2018-09, value: 26800 }, { period: 2018-12, value: 29500 }]
  - publishIndex:
      on: 2019-01-15
      series: example:vehicles
      title: Automotores, de ejemplo
      values: [{ period: 2018-09, value: 215.3 }, { period: 2018-12, value: 231.7 }]
  - publishIndex:
      on: 2019-01-15
      series: example:tyres
      title: Cubiertas, de ejemplo
      values: [{ period: 2018-09, value: 251.9 }, { period: 2018-12, value: 262.4 }]
  - compileTransportIndices:
      on: 2019-01-16
      month: 2018-12
      indices: [ITP]
      publicWageSeries: example:wage
      vehicleSeries: example:vehicles
      tyreSeries: example:tyres
      wholesaleSeries: example:ipim
