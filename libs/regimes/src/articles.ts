import { Optional, Shape } from '@redet/core';

@Shape('Where the regulation says each thing. Refusals and explanations cite these.')
export class Articles {
  @Optional('text', 'On which contracts the regime covers.') applicability?: string;
  @Optional('text', 'On the base month.') baseMonth?: string;
  @Optional('text', 'On which indices and publications count.') publication?: string;
  @Optional('text', 'On the rounding of indices.') indexRounding?: string;
  @Optional('text', 'On the formula and the factor.') formula?: string;
  @Optional('text', 'On the threshold.') threshold?: string;
  @Optional('text', 'On how often prices may move.') frequency?: string;
  @Optional('text', 'On the last day to ask.') deadline?: string;
  @Optional('text', 'On when new prices start, and on what work.') appliesFrom?: string;
  @Optional('text', 'On the share of the factor that is applied.') appliedShare?: string;
  @Optional('text', 'On advances and stockpile payments.') advance?: string;
  @Optional('text', 'On late work.') lateWork?: string;
  @Optional('text', 'On the waiver.') waiver?: string;
  @Optional('text', 'On the approval.') approval?: string;
  @Optional('text', 'On who may start a redetermination.') authority?: string;
  @Optional('text', 'On the order of filing.') order?: string;
  @Optional('text', 'On a request’s documents.') documents?: string;
  @Optional('text', 'On notifying decisions.') notification?: string;
  @Optional('text', 'On the cap at the amount claimed.') claimed?: string;
  @Optional('text', 'On labour-only requests.') labour?: string;
  @Optional('text', 'On mark-ups on direct cost.') markups?: string;
  @Optional('text', 'On modifications.') modifications?: string;
  @Optional('text', 'On enlarging guarantees.') guarantee?: string;
  @Optional('text', 'On the base for fines.') fines?: string;
  @Optional('text', 'On tax changes.') taxes?: string;
  @Optional('text', 'On holding payment.') paymentHold?: string;
  @Optional('text', 'On the definitive redetermination.') definitive?: string;
  @Optional('text', 'On the time to ask for the definitive one.') definitiveRequest?: string;
  @Optional('text', 'On the time to decide the definitive one.') definitiveDecision?: string;
  @Optional('text', 'On a balance for the State.') refund?: string;
}

/** Puts the regulation's short name before each article. */
export function citing(regulation: string, articles: Articles): Articles {
  return Object.fromEntries(Object.entries(articles).map(([rule, article]) => [rule, `${regulation} ${article}`]));
}
