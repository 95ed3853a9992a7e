import type { ClassMode, ClassView, JoinAnswer, SeatView } from '../../src/protocol/class.ts';
import { MOST_SEATS } from '../../src/protocol/class.ts';
import type { Desk } from '../../src/protocol/desks.ts';
import { titleOf } from '../../src/protocol/text.ts';
import type { Scenario } from '../files/scenario.ts';
import type { Attendance } from '../host/attendance.ts';
import type { RunArchive } from '../host/run-archive.ts';
import type { Stage } from '../host/stage.ts';
import { isSame, type Seat } from '../host/tokens.ts';
import { slices } from '../runs/slices.ts';
import { keyOf } from '../users/store.ts';
import { newCode, plainCode } from './codes.ts';
import { Copy, type Pacing } from './copy.ts';
import { deskOfRole, sharedDesk, traineesDesks } from './desks.ts';
import { Examiner, type Outcome } from './examiner.ts';
import { ClassRefused } from './refusal.ts';
import { Trainee, type Identity } from './trainee.ts';

interface ClassSeat {
  number: number;
  code: string;
  /** The id of the desk that the trainer chose for it. */
  desk?: string;
  trainee?: Trainee | undefined;
}

export interface ClassSetting {
  mode: ClassMode;
  /** The host's own, which is also the shared railway. */
  stage: Stage;
  archiveOf: (seat: number) => RunArchive | undefined;
  onResult: (result: Outcome & { seat: number; name: string; desk: Desk }) => void;
}

/** One open class: its seats, who has them, and the railways that they work. */
export class Classroom implements Disposable {
  readonly #setting: ClassSetting;
  readonly #seats: ClassSeat[] = [];
  readonly #watchers = new Set<Attendance>();
  /** Of the shared railway. */
  readonly #examiner: Examiner | undefined;
  /** What a copy plays, and how. */
  #scenario: Scenario;
  #pacing = { paused: true, speed: 1 };

  constructor(setting: ClassSetting, scenario: Scenario, seats: number) {
    this.#setting = setting;
    this.#scenario = scenario;
    if (setting.mode === 'shared') this.#examiner = new Examiner(setting.stage, (outcome) => this.#mark(outcome));
    while (this.#seats.length < seats) this.addSeat();
  }

  get scenario(): Scenario {
    return this.#examiner ? this.#setting.stage.run.course.scenario : this.#scenario;
  }

  view(looksAt: Stage): Omit<ClassView, 'links' | 'isLocal'> {
    const { mode, stage } = this.#setting;
    const { paused, speed } = this.#examiner ? stage.run.clock : this.#pacing;
    const { kind, exercise, layout } = this.scenario;
    const title = kind === 'exercise' ? exercise.title : titleOf(layout);
    const desks = this.#examiner ? traineesDesks(this.scenario) : [];
    const seats = this.#seats.map((seat) => this.#viewOf(seat));
    return { mode, title, paused, speed, seats, desks, watching: this.seatAt(looksAt) };
  }

  /** The seat whose copy that is. */
  seatAt(stage: Stage): number | undefined {
    return this.#seats.find(({ trainee }) => trainee?.copy?.stage === stage)?.number;
  }

  seatOf(token: string): Seat | undefined {
    const seat = this.#seats.find(({ trainee }) => trainee && isSame(trainee.token, token));
    const trainee = seat?.trainee;
    if (!seat || !trainee) return undefined;
    const placeOn: Seat['placeOn'] = () => {
      const desk = { ...this.#deskOf(seat), user: trainee.identity.name, seat: seat.number };
      return { desk, desks: [{ desk, token }] };
    };
    return { stage: trainee.copy?.stage ?? this.#setting.stage, placeOn, occupant: trainee };
  }

  /** The same code and name lead to the same seat again, once nobody is at it. */
  joinByCode(code: string, name: string): JoinAnswer {
    const seat = this.#seats.find((each) => isSame(plainCode(each.code), plainCode(code)));
    if (!seat) return { refusal: { code: 'wrong-code' } };
    if (!seat.trainee) return this.#seat(seat, { name, isAccount: false });
    const isBack = seat.trainee === this.#named(name) && seat.trainee.connections.size === 0;
    return isBack ? { token: seat.trainee.token } : { refusal: { code: 'seat-taken' } };
  }

  /** It takes the last free seat, since codes are handed out from the first. */
  joinByAccount(name: string): JoinAnswer {
    const known = this.#named(name);
    if (known?.identity.isAccount) return { token: known.token };
    const seat = this.#seats.findLast(({ trainee }) => !trainee);
    return seat ? this.#seat(seat, { name, isAccount: true }) : { refusal: { code: 'full' } };
  }

  addSeat(): void {
    if (this.#seats.length >= MOST_SEATS) throw new ClassRefused('full');
    this.#seats.push({ number: this.#seats.length + 1, code: newCode() });
  }

  /** Its code and its token open nothing any more. */
  free(number: number): void {
    const seat = this.#numbered(number);
    const { trainee } = seat;
    if (trainee?.copy) {
      this.#mark(this.#unfinished(trainee.copy), [seat]);
      for (const watcher of this.#watchers) if (watcher.stage === trainee.copy.stage) this.watch(watcher, undefined);
    }
    trainee?.dismiss('freed');
    trainee?.copy?.[Symbol.dispose]();
    Object.assign(seat, { trainee: undefined, code: newCode() });
  }

  assign(number: number, desk: string): void {
    const seat = this.#numbered(number);
    if (!this.#examiner || !traineesDesks(this.scenario).some(({ id }) => id === desk))
      throw new ClassRefused('no-desk');
    seat.desk = desk;
    for (const { attendance } of seat.trainee?.connections ?? []) attendance.look(attendance.stage);
  }

  watch(attendance: Attendance, number: number | undefined): void {
    attendance.look(number === undefined ? this.#setting.stage : this.#copyAt(number).stage);
    if (number === undefined) this.#watchers.delete(attendance);
    else this.#watchers.add(attendance);
  }

  pace(by: Desk, { paused, speed }: Pacing): void {
    this.#pacing = { paused: paused ?? this.#pacing.paused, speed: speed ?? this.#pacing.speed };
    if (this.#examiner) this.#setting.stage.run.setClock(by, { paused, speed });
    for (const { trainee } of this.#seats) trainee?.copy?.pace({ paused, speed }, by);
  }

  async restart(scenario: Scenario): Promise<void> {
    if (this.#examiner) {
      const [cutShort, desks] = [this.#examiner.unfinished(), this.#seats.map((seat) => this.#deskOf(seat))];
      await this.#setting.stage.play(scenario, true);
      return this.#mark(cutShort, this.#seats, desks);
    }
    this.#scenario = scenario;
    this.#pacing.paused = true;
    const pause = slices();
    for (const { number, trainee } of this.#seats) {
      if (trainee) await this.restartSeat(number);
      await pause();
    }
  }

  /** It then runs if the class does. */
  async restartSeat(number: number): Promise<void> {
    const [seat, copy] = [this.#numbered(number), this.#copyAt(number)];
    const [cutShort, desk] = [this.#unfinished(copy), this.#deskOf(seat)];
    await copy.stage.play(this.#scenario, true);
    this.#mark(cutShort, [seat], [desk]);
    copy.pace(this.#pacing);
  }

  [Symbol.dispose](): void {
    this.#mark(this.#examiner?.unfinished());
    this.#examiner?.[Symbol.dispose]();
    for (const { number } of this.#seats) this.free(number);
  }

  #seat(seat: ClassSeat, identity: Identity): JoinAnswer {
    if (this.#named(identity.name)) return { refusal: { code: 'name-taken' } };
    const trainee = new Trainee(identity);
    if (!this.#examiner) {
      const setting = {
        owner: { seat: seat.number, name: identity.name },
        archive: this.#setting.archiveOf(seat.number),
        etcsVersion: this.#setting.stage.setting.etcsVersion,
        share: () => 1 / Math.max(this.#seats.filter((each) => each.trainee).length, 1),
        onOutcome: (outcome: Outcome) => this.#mark(outcome, [seat]),
        onBreakdown: () => trainee.dismiss('broken'),
      };
      trainee.copy = new Copy(setting, this.#scenario);
      trainee.copy.pace(this.#pacing);
    }
    seat.trainee = trainee;
    return { token: trainee.token };
  }

  #viewOf(seat: ClassSeat): SeatView {
    const { number, code, trainee } = seat;
    const desk = this.#deskOf(seat);
    const view = { seat: number, code, desk, name: trainee?.identity.name, connected: !!trainee?.connections.size };
    const breakdown = trainee?.copy?.breakdown;
    if (breakdown !== undefined) return { ...view, breakdown };
    return { ...view, standing: trainee && (trainee.copy?.examiner ?? this.#examiner)?.standing(desk) };
  }

  #deskOf({ number, desk, trainee }: ClassSeat): Desk {
    if (this.#examiner) return sharedDesk(this.scenario, number, desk);
    return deskOfRole(trainee?.copy?.stage.run.course.scenario ?? this.#scenario);
  }

  /** What a broken copy holds cannot be trusted. */
  #unfinished({ breakdown, examiner }: Copy): Outcome | undefined {
    return breakdown === undefined ? examiner.unfinished() : undefined;
  }

  #mark(outcome: Outcome | undefined, seats = this.#seats, desks: Desk[] = []): void {
    for (const [i, seat] of seats.entries()) {
      const name = seat.trainee?.identity.name;
      if (outcome && name !== undefined)
        this.#setting.onResult({ ...outcome, seat: seat.number, name, desk: desks[i] ?? this.#deskOf(seat) });
    }
  }

  #named(name: string): Trainee | undefined {
    return this.#seats.find(({ trainee }) => trainee && keyOf(trainee.identity.name) === keyOf(name))?.trainee;
  }

  #numbered(number: number): ClassSeat {
    const seat = this.#seats[number - 1];
    if (!seat) throw new ClassRefused('no-seat');
    return seat;
  }

  #copyAt(number: number): Copy {
    const copy = this.#numbered(number).trainee?.copy;
    if (!copy) throw new ClassRefused('no-copy');
    return copy;
  }
}
