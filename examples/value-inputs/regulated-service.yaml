note: A service whose price a rule fixes. Every figure is invented.
regulatedService:
  price: 44175.01
  rule: Resolución de ejemplo
