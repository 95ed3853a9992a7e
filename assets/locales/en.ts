import account from './en/account.json' with { type: 'json' };
import alert from './en/alert.json' with { type: 'json' };
import archive from './en/archive.json' with { type: 'json' };
import aspect from './en/aspect.json' with { type: 'json' };
import automatic from './en/automatic.json' with { type: 'json' };
import cab from './en/cab.json' with { type: 'json' };
import classroom from './en/class.json' with { type: 'json' };
import clock from './en/clock.json' with { type: 'json' };
import command from './en/command.json' with { type: 'json' };
import comparison from './en/comparison.json' with { type: 'json' };
import confirmation from './en/confirmation.json' with { type: 'json' };
import control from './en/control.json' with { type: 'json' };
import crossing from './en/crossing.json' with { type: 'json' };
import d3 from './en/d3.json' with { type: 'json' };
import debrief from './en/debrief.json' with { type: 'json' };
import designTable from './en/design-table.json' with { type: 'json' };
import design from './en/design.json' with { type: 'json' };
import desk from './en/desk.json' with { type: 'json' };
import diagnostics from './en/diagnostics.json' with { type: 'json' };
import editor from './en/editor.json' with { type: 'json' };
import element from './en/element.json' with { type: 'json' };
import fault from './en/fault.json' with { type: 'json' };
import fileFault from './en/file-fault.json' with { type: 'json' };
import graph from './en/graph.json' with { type: 'json' };
import guide from './en/guide.json' with { type: 'json' };
import hint from './en/hint.json' with { type: 'json' };
import input from './en/input.json' with { type: 'json' };
import intervals from './en/intervals.json' with { type: 'json' };
import journey from './en/journey.json' with { type: 'json' };
import legend from './en/legend.json' with { type: 'json' };
import lesson from './en/lesson.json' with { type: 'json' };
import link from './en/link.json' with { type: 'json' };
import menu from './en/menu.json' with { type: 'json' };
import mode from './en/mode.json' with { type: 'json' };
import notice from './en/notice.json' with { type: 'json' };
import number from './en/number.json' with { type: 'json' };
import order from './en/order.json' with { type: 'json' };
import outside from './en/outside.json' with { type: 'json' };
import page from './en/page.json' with { type: 'json' };
import parameter from './en/parameter.json' with { type: 'json' };
import prompt from './en/prompt.json' with { type: 'json' };
import radio from './en/radio.json' with { type: 'json' };
import railml from './en/railml.json' with { type: 'json' };
import reason from './en/reason.json' with { type: 'json' };
import record from './en/record.json' with { type: 'json' };
import replay from './en/replay.json' with { type: 'json' };
import rule from './en/rule.json' with { type: 'json' };
import runs from './en/runs.json' with { type: 'json' };
import settings from './en/settings.json' with { type: 'json' };
import shortcut from './en/shortcut.json' with { type: 'json' };
import stack from './en/stack.json' with { type: 'json' };
import start from './en/start.json' with { type: 'json' };
import state from './en/state.json' with { type: 'json' };
import stop from './en/stop.json' with { type: 'json' };
import trainGraph from './en/train-graph.json' with { type: 'json' };
import table from './en/table.json' with { type: 'json' };
import talk from './en/talk.json' with { type: 'json' };
import train from './en/train.json' with { type: 'json' };
import trainer from './en/trainer.json' with { type: 'json' };
import tsr from './en/tsr.json' with { type: 'json' };
import view from './en/view.json' with { type: 'json' };
import vnpn from './en/vnpn.json' with { type: 'json' };
import why from './en/why.json' with { type: 'json' };

export default {
  account,
  alert,
  archive,
  aspect,
  automatic,
  cab,
  class: classroom,
  clock,
  command,
  comparison,
  confirmation,
  control,
  crossing,
  d3,
  debrief,
  designTable,
  design,
  desk,
  diagnostics,
  editor,
  element,
  fault,
  fileFault,
  graph,
  guide,
  hint,
  input,
  intervals,
  journey,
  legend,
  lesson,
  link,
  menu,
  mode,
  notice,
  number,
  order,
  outside,
  page,
  parameter,
  prompt,
  radio,
  railml,
  reason,
  record,
  replay,
  rule,
  runs,
  settings,
  shortcut,
  stack,
  start,
  state,
  stop,
  table,
  talk,
  train,
  trainGraph,
  trainer,
  tsr,
  view,
  vnpn,
  why,
};
