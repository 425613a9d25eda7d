import { type ReactNode, useState } from 'react';
import { type EntryName, type Outcome, record, Refusal } from '../api/client';
import { answers, forgetAnswers, type Statement } from '../api/hooks';
import { StandingFactor } from '../explain/StandingFactor';
import { go, useAddress } from '../shell/address';
import { useViewer } from '../shell/viewer';
import { t } from '../text/language';
import { Notes } from '../ui/states';
import { toast } from '../ui/toast';
import { CertificateChanges, type Corrected, correctedInput, EntryChanges, startOf } from './correction';
import { doubtsIn } from './doubts';
import { useDraft } from './draft';
import type { EntryForm, FirstStep, FormContext, Regime } from './entry-form';
import { applicable, type Draft, draftOf, type Fields, plainValues, readForm, withResets } from './field';
import { documents } from './fields/documents';
import { group } from './fields/group';
import { day, text } from './fields/typed';
import { FindingChanges } from './FindingChanges';
import { FormPage } from './FormPage';
import { AmountChanges } from './outcomes';
import { ReviewedForm } from './ReviewedForm';

interface Props {
  name: EntryName;
  form: EntryForm<never>;
  statement?: Statement;
  regimes?: Regime[];
  /** Parts of the input that the screen gives, such as the contract. */
  fixed?: Draft;
  /** The entry that this one replaces, which fills the form. */
  corrected?: Corrected;
  /** What else can be done about a refusal. */
  remedy?(refusal: Refusal): ReactNode;
  parent: { name: string; link: string };
  /** Where to go once it is recorded. */
  next(input: Draft): string;
  children?: ReactNode;
}

/** The form of any entry: filled in, tried as a dry run, then recorded. */
export function EntryScreen({
  name,
  form,
  statement,
  regimes = [],
  fixed,
  corrected,
  parent,
  next,
  ...props
}: Props): ReactNode {
  const { today, mayOverride } = useViewer();
  const { parameters } = useAddress();
  const subject = corrected?.stream ?? fixed;
  const [typed, setDraft] = useDraft(JSON.stringify([name, subject, LINKABLE.map((field) => parameters[field])]));
  const wasException = corrected?.entry.override !== undefined;
  const [isException, setException] = useState(wasException);

  const fieldsGiven = (values: Draft): Fields => {
    const own = form.fields({ values, regimes, today, statement, isCorrection: Boolean(corrected) } as never);
    const reason = text(t('Why it was done in spite of the rule', 'Por qué se hizo pese a la regla'), {
      required: true,
      wide: true,
    });
    return startingFrom(parameters, {
      correctionReason:
        corrected !== undefined && text(t('What was wrong with it', 'Qué estaba mal'), { required: true, wide: true }),
      // An offer's date fixes the base month, so it is never assumed.
      on: day(form.on, { required: true, initial: name === 'openOffer' ? undefined : today }),
      ...own,
      note: text(t('Note', 'Observaciones'), { wide: true, more: !corrected?.entry.note }),
      documents: documents({}, 'encloses' in own ? statement?.settings.requestDocuments : []),
      override:
        isException &&
        group(
          t('Exception', 'Excepción'),
          { reason },
          {
            required: !wasException,
            hint: t(
              'The breach stays on record as an audit finding.',
              'El incumplimiento queda asentado como hallazgo de auditoría.',
            ),
          },
        ),
    });
  };
  const [start] = useState(() => corrected && startOf(fieldsGiven(corrected.entry), corrected));
  const draft = { ...start?.draft, ...typed };
  // Which fields there are depends on values, and those on the fields' initial values. Two readings settle it.
  const values = plainValues(fieldsGiven(plainValues(fieldsGiven({}), draft)), draft);
  const context: FormContext = { values, regimes, today, ...{ statement } };

  const change = (changed: Draft): void => setDraft(withResets(form.resets, draft, changed));
  const whole = (input: Draft): Draft => ({
    ...(corrected && start ? correctedInput(corrected, start, input) : input),
    ...fixed,
  });
  const review = async (input: Draft): Promise<Outcome> => {
    const outcome = await record(name, whole(input), {
      dryRun: true,
      audited: Boolean(corrected) || name === 'voidEntry',
    });
    // The changes shown are against the statement on screen, so it must be the one that the dry run started from.
    if (statement && statement.revision !== outcome.revision - 1) await answers.invalidateQueries();
    return outcome;
  };
  const confirm = async (input: Draft, { revision }: Outcome, idempotencyKey: string): Promise<void> => {
    // If anything else was recorded since the review, the outcome shown may no longer hold.
    const outcome = await record(name, whole(input), { dryRun: false, idempotencyKey, expectedRevision: revision - 1 });
    recorded(input, outcome.revision);
  };
  const recorded = (input: Draft, revision: number): void => {
    toast(t(`Recorded: ${form.name}, entry ${revision}.`, `Se registró: ${form.name}, asiento ${revision}.`));
    go(next(input));
    forgetAnswers();
    setDraft({});
  };
  const step: FirstStep = {
    input: () => readForm(fieldsGiven(values), draft).input,
    fill: (input) => change({ ...draft, ...draftOf(fieldsGiven(values), input) }),
    recorded: (revision) => recorded(values, revision),
  };
  const exception = ({ details }: Refusal): ReactNode =>
    details.overridable &&
    mayOverride &&
    !isException && (
      <p className="padded">
        {t(
          'If it was done all the same, it can be recorded with its reason.',
          'Si de todos modos se hizo así, puede asentarse con su motivo.',
        )}{' '}
        <button type="button" className="link" onClick={() => setException(true)}>
          {t('Record it as an exception', 'Asentar como excepción')}
        </button>
      </p>
    );

  return (
    <FormPage mutation={name} title={form.action} parent={parent} subtitle={form.about}>
      {!corrected && form.firstStep?.(context as never, step)}
      <ReviewedForm
        fields={fieldsGiven(values)}
        draft={draft}
        onChange={change}
        review={review}
        confirm={{ label: t('Record', 'Registrar'), run: confirm, vouch: doubtsIn }}
        aside={form.aside?.(context as never)}
        remedy={(refusal) => exception(refusal) || props.remedy?.(refusal)}
        cancel={parent.link}
        outcome={(outcome) => (
          <>
            <p className="notice good">{t('It can be recorded.', 'Se puede registrar.')}</p>
            <Notes tone="bad" notes={outcome.event.breaches} />
            <Notes notes={outcome.warnings} />
            {outcome.findings && <FindingChanges {...outcome.findings} />}
            {start && (
              <EntryChanges
                start={start}
                fields={fieldsGiven(values)}
                input={readForm(fieldsGiven(values), draft).input}
              />
            )}
            {start && statement && <CertificateChanges before={statement} outcome={outcome} />}
            {!(start && name === 'certifyProgress') && form.outcome?.(outcome, context as never)}
            {outcome.statement && <AmountChanges before={statement} after={outcome.statement} />}
            {(name === 'requestRedetermination' || name === 'approveRedetermination') && outcome.statement && (
              <StandingFactor {...outcome.statement} settings={statement?.settings} />
            )}
          </>
        )}
      >
        {props.children}
      </ReviewedForm>
    </FormPage>
  );
}

/** A link may name these, as when a request is started from its month. */
const LINKABLE = [
  'regime',
  'month',
  'request',
  'kind',
  'certificate',
  'fine',
  'series',
  'revision',
  'startedBy',
  'id',
  'referenceValue',
  'award',
  'contract',
];

/** What a link fills in is never left behind "More", where it would be recorded unseen. */
function startingFrom(parameters: Record<string, string | undefined>, fields: Fields): Fields {
  const linked = applicable(fields).filter(([name]) => LINKABLE.includes(name) && parameters[name]);
  return {
    ...fields,
    ...Object.fromEntries(linked.map(([name, field]) => [name, { ...field, initial: parameters[name], more: false }])),
  };
}
