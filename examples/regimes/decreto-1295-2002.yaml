note: >
  A regime defined in a file. Four rules are the decree's: above 10%, a tenth of the price fixed, late work at the
  prices of its due date, and the waiver at the final act. The rest is assumed, so check it against your tender.
entries:
  - defineRegime:
      on: 2002-07-22
      regime: decreto-1295-2002
      title: 'Obra pública nacional: Decreto 1295/2002'
      settings:
        threshold: 0.10
        fixedShare: 0.10
        lateWork: ALWAYS
        waiver: AT_CLOSE
        # Assumed.
        baseMonth: OFFER_MONTH
        publication: LATEST
        chaining: FROM_BASE
        thresholdOn: FACTOR
        appliesFrom: TRIGGER_MONTH
        deadline: NONE
        advance: FROZEN
        approvalKind: DEFINITIVE
      articles:
        threshold: Decreto 1295/2002
        formula: Decreto 1295/2002
        lateWork: Decreto 1295/2002
        waiver: Decreto 1295/2002
