import type { ReactElement, ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { useTranslation } from 'react-i18next';
import type { FilePath } from '../../src/format/yaml-file.ts';
import { GRADES, ROLES, TOPICS } from '../../src/protocol/lesson.ts';
import { CONDITIONS } from '../../src/protocol/triggers.ts';
import { layoutTitle } from '../wording/lesson.ts';
import { ConditionAt, GoalAt, GOALS, MomentAt, onlyKey, openingTime, TimeAt } from './conditions.tsx';
import { change, fieldsOf, itemsOf, put, useAt, useEditor } from './draft.ts';
import { Choice, ChoiceAt, TypedAt, WordsAt } from './inputs.tsx';
import { ShapeAt } from './ShapeAt.tsx';
import { COMMAND } from './shapes.ts';

const TRIGGERS = ['at', ...CONDITIONS] as const;

const Row = ({ children }: { children: ReactNode }): ReactElement => <div className="form-row">{children}</div>;

export function BasicsForm(): ReactElement {
  const { t } = useTranslation();
  const layout = useEditor(({ draft }) => draft && layoutTitle(draft.layout));
  const facet = (
    key: 'grade' | 'role' | 'topic',
    values: typeof GRADES | typeof ROLES | typeof TOPICS,
  ): ReactElement => (
    <ChoiceAt
      path={[key]}
      label={t(`start.facet.${key}`)}
      values={values.map((each) => [each, t(`start.value.${each}`)])}
    />
  );
  return (
    <div className="editor-form">
      <WordsAt path={['title']} label={t('editor.field.title')} rows={1} isRequired />
      <WordsAt path={['briefing']} label={t('start.briefing')} rows={5} />
      <Row>
        {facet('grade', GRADES)}
        {facet('role', ROLES)}
        {facet('topic', TOPICS)}
        <TypedAt
          path={['openAt']}
          label={t('editor.field.openAt')}
          sort="time"
          placeholder={String(useAt(['start']))}
        />
        <TypedAt path={['end']} label={t('editor.field.end')} sort="time" isRequired />
      </Row>
      <Grounds path={[]} />
      <p className="faint">{t('editor.layout', { layout })}</p>
    </div>
  );
}

function Grounds({ path }: { path: FilePath }): ReactElement {
  const { t } = useTranslation();
  return (
    <>
      <WordsAt path={[...path, 'rule']} label={t('editor.field.rule')} />
      <Row>
        <TypedAt path={[...path, 'clause']} label={t('editor.field.clause')} sort="text" placeholder="ZTP 3.7.25" />
      </Row>
    </>
  );
}

export function HintsForm({ path }: { path: FilePath }): ReactElement {
  const { t } = useTranslation();
  const { length } = itemsOf(useAt(path));
  return (
    <>
      {Array.from({ length }, (_, i) => (
        <div key={i} className="hint-row">
          <WordsAt path={[...path, i]} label={t('editor.hint', { number: i + 1 })} isRequired />
          <Button
            aria-label={`${t('editor.remove')}: ${t('editor.hint', { number: i + 1 })}`}
            onPress={() => put(length === 1 ? path : [...path, i], undefined)}
          >
            {t('editor.remove')}
          </Button>
        </div>
      ))}
      <Row>
        <Button onPress={() => put([...path, length], '')}>{t('editor.add.hints')}</Button>
      </Row>
    </>
  );
}

/** An event of the script, or a step of the solution. */
export function ActForm({ path }: { path: FilePath }): ReactElement {
  const { t } = useTranslation();
  const entry = fieldsOf(useAt(path));
  const trigger = TRIGGERS.find((key) => key in entry) ?? 'after';
  const isScript = path[0] === 'script';
  const choose = (next: string): void =>
    change(
      ...onlyKey(path, next === 'at' ? [...TRIGGERS, 'after'] : TRIGGERS, next, next === 'at' ? openingTime() : {}),
    );
  return (
    <>
      <Row>
        <Choice
          label={t('editor.when')}
          none={false}
          value={trigger}
          options={(['at', 'after', ...CONDITIONS] as const).map((each) => [each, t(`editor.condition.${each}`)])}
          onChange={choose}
        />
        {trigger === 'at' && <TimeAt path={[...path, 'at']} label={t('editor.field.at')} />}
        {trigger === 'after' && <MomentAt path={[...path, 'after']} label={t('editor.field.after')} isRequired />}
        {trigger !== 'at' && trigger !== 'after' && (
          <>
            <ConditionAt path={[...path, trigger]} goal={trigger} />
            <MomentAt path={[...path, 'after']} label={t('editor.notBefore')} none={t('editor.fromStart')} />
          </>
        )}
        <TypedAt path={[...path, 'delay']} label={t('editor.delay')} sort="duration" placeholder="45 s" />
      </Row>
      <Row>
        <ShapeAt path={[...path, 'do']} label={t('editor.field.do')} shape={COMMAND} isRequired={!isScript} />
      </Row>
      {isScript && <WordsAt path={[...path, 'message']} label={t('editor.message')} />}
    </>
  );
}

export function ObjectiveForm({ path }: { path: FilePath }): ReactElement {
  const { t } = useTranslation();
  return (
    <>
      <WordsAt path={[...path, 'text']} label={t('editor.objectiveText')} isRequired />
      <Row>
        <MomentAt path={[...path, 'after']} label={t('editor.revealed')} none={t('editor.fromStart')} />
        <TypedAt path={[...path, 'within']} label={t('editor.field.within')} sort="duration" placeholder="2 min" />
        <MomentAt path={[...path, 'by']} label={t('editor.field.by')} />
      </Row>
      <Row>
        <GoalAt path={path} label={t('editor.goal')} goals={GOALS} />
      </Row>
      <HintsForm path={[...path, 'hints']} />
      <OwnGrounds path={path} />
    </>
  );
}

export function ForbiddenForm({ path }: { path: FilePath }): ReactElement {
  const { t } = useTranslation();
  return (
    <>
      <WordsAt path={[...path, 'text']} label={t('editor.forbiddenText')} isRequired />
      <Row>
        <MomentAt path={[...path, 'after']} label={t('editor.forbiddenFrom')} none={t('editor.fromStart')} />
        <MomentAt path={[...path, 'until']} label={t('editor.field.until')} none={t('editor.toEnd')} />
      </Row>
      <Row>
        <GoalAt path={path} label={t('editor.offence')} goals={CONDITIONS} />
      </Row>
      <OwnGrounds path={path} />
    </>
  );
}

function OwnGrounds({ path }: { path: FilePath }): ReactElement {
  const { t } = useTranslation();
  return (
    <details>
      <summary>{t('editor.ownRule')}</summary>
      <Grounds path={path} />
    </details>
  );
}
