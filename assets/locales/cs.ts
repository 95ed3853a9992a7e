import account from './cs/account.json' with { type: 'json' };
import alert from './cs/alert.json' with { type: 'json' };
import archive from './cs/archive.json' with { type: 'json' };
import aspect from './cs/aspect.json' with { type: 'json' };
import automatic from './cs/automatic.json' with { type: 'json' };
import cab from './cs/cab.json' with { type: 'json' };
import classroom from './cs/class.json' with { type: 'json' };
import clock from './cs/clock.json' with { type: 'json' };
import command from './cs/command.json' with { type: 'json' };
import comparison from './cs/comparison.json' with { type: 'json' };
import confirmation from './cs/confirmation.json' with { type: 'json' };
import control from './cs/control.json' with { type: 'json' };
import crossing from './cs/crossing.json' with { type: 'json' };
import d3 from './cs/d3.json' with { type: 'json' };
import debrief from './cs/debrief.json' with { type: 'json' };
import designTable from './cs/design-table.json' with { type: 'json' };
import design from './cs/design.json' with { type: 'json' };
import desk from './cs/desk.json' with { type: 'json' };
import diagnostics from './cs/diagnostics.json' with { type: 'json' };
import editor from './cs/editor.json' with { type: 'json' };
import element from './cs/element.json' with { type: 'json' };
import fault from './cs/fault.json' with { type: 'json' };
import fileFault from './cs/file-fault.json' with { type: 'json' };
import graph from './cs/graph.json' with { type: 'json' };
import guide from './cs/guide.json' with { type: 'json' };
import hint from './cs/hint.json' with { type: 'json' };
import input from './cs/input.json' with { type: 'json' };
import intervals from './cs/intervals.json' with { type: 'json' };
import journey from './cs/journey.json' with { type: 'json' };
import legend from './cs/legend.json' with { type: 'json' };
import lesson from './cs/lesson.json' with { type: 'json' };
import link from './cs/link.json' with { type: 'json' };
import menu from './cs/menu.json' with { type: 'json' };
import mode from './cs/mode.json' with { type: 'json' };
import notice from './cs/notice.json' with { type: 'json' };
import number from './cs/number.json' with { type: 'json' };
import order from './cs/order.json' with { type: 'json' };
import outside from './cs/outside.json' with { type: 'json' };
import page from './cs/page.json' with { type: 'json' };
import parameter from './cs/parameter.json' with { type: 'json' };
import prompt from './cs/prompt.json' with { type: 'json' };
import radio from './cs/radio.json' with { type: 'json' };
import railml from './cs/railml.json' with { type: 'json' };
import reason from './cs/reason.json' with { type: 'json' };
import record from './cs/record.json' with { type: 'json' };
import replay from './cs/replay.json' with { type: 'json' };
import rule from './cs/rule.json' with { type: 'json' };
import runs from './cs/runs.json' with { type: 'json' };
import settings from './cs/settings.json' with { type: 'json' };
import shortcut from './cs/shortcut.json' with { type: 'json' };
import stack from './cs/stack.json' with { type: 'json' };
import start from './cs/start.json' with { type: 'json' };
import state from './cs/state.json' with { type: 'json' };
import stop from './cs/stop.json' with { type: 'json' };
import trainGraph from './cs/train-graph.json' with { type: 'json' };
import table from './cs/table.json' with { type: 'json' };
import talk from './cs/talk.json' with { type: 'json' };
import train from './cs/train.json' with { type: 'json' };
import trainer from './cs/trainer.json' with { type: 'json' };
import tsr from './cs/tsr.json' with { type: 'json' };
import view from './cs/view.json' with { type: 'json' };
import vnpn from './cs/vnpn.json' with { type: 'json' };
import why from './cs/why.json' with { type: 'json' };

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
