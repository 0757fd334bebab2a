import type { Outcome } from '../../m17n/interpreter/context';
import { FOCUS_IN } from '../../m17n/keys/validity';
import type { Method } from '../../m17n/loading/method';
import { adoptSettings, openContext } from '../../m17n/overlays/open-context';
import type { TypingContext } from '../../m17n/overlays/typing-context';
import type { Around } from '../../typing/around';
import type { ComposeTable } from '../../typing/compose-table';
import { Composer } from '../../typing/composer';
import { type KeyEvent, MASK } from '../../typing/key-event';
import { chordsOf, isModifier, keystrokeOf } from '../../typing/keystroke';
import { ModeKey } from '../../typing/mode-key';
import { Typist } from '../../typing/typist';
import type { Variant } from '../bus/dbus-next';
import type { LiveMethod } from '../live/live-method';
import { Display, firstShown } from './display';
import { DoubleCommit } from './double-commit';
import { ExtensionKeys } from './extension-keys';
import { Field } from './field';
import { MODE_PROPERTY, modeProperty, SETUP_PROPERTY } from './panel';
import type { Platform } from './platform';
import type { PreeditOwner } from './preedit-owner';
import type { PanelProperty } from './serialize';
import { segmentOf } from './segment';
import type { EngineSignals } from './signals';
import { SilentCommit } from './silent-commit';

/** How long a commit or a forwarded key may wait in a busy XIM server, where a later key would overtake it. */
const XIM_LAG_MS = 2000;

/** What all engines of a daemon share. */
export interface EngineHost {
  directMode: boolean;
  readonly directModeKeys: readonly string[];
  composeTable(): ComposeTable;
  symbolOf(method: Method): string;
  openPreferences(id: string): void;
  /** Messages must hold nothing that was typed. */
  warn(message: string): void;
  bug(error: unknown): void;
}

/** One method at work for ibus-daemon. It serves whichever field has the focus. */
export class Engine {
  readonly extensionKeys = new ExtensionKeys();
  private readonly typist: Typist;
  private readonly display: Display;
  private readonly reportedFaults = new Set<string>();
  private readonly field: Field;
  private readonly doubleCommit = new DoubleCommit();
  private readonly silentCommit = new SilentCommit();
  private readonly modeKey = new ModeKey(() => this.host.directModeKeys);
  private symbol: string | undefined;
  private forwardUntil = 0;
  private reloadAsked = false;
  /** The method's files changed, and the word under way finishes with the old ones. */
  private outdated = false;

  constructor(
    readonly method: LiveMethod,
    private readonly signals: EngineSignals,
    private readonly host: EngineHost,
    platform: Platform,
    private readonly preeditOwner: PreeditOwner,
  ) {
    this.field = new Field(platform);
    this.typist = new Typist(openContext(method.runnable), new Composer(() => host.composeTable()), (outcome) =>
      this.observe(outcome),
    );
    this.display = new Display(signals);
    this.display.style(method.options);
    this.suitField();
    method.on('change', this.onMethodChange);
  }

  private get context(): TypingContext {
    return this.typist.context;
  }

  /** The method is off, everywhere or in this field. */
  private get passesKeys(): boolean {
    return this.host.directMode || (this.field.wantsAscii && !this.method.options['type-in-number-and-email-fields']);
  }

  /** Answers whether the key is used up. */
  processKey(event: KeyEvent): boolean {
    if (this.field.isSecret) return false;
    if (this.modeKey.isTappedBy(event)) this.toggleDirectMode();
    if (event.state & MASK.release) return false;
    if (isModifier(event.keysym)) {
      this.endWordBeforeSwitch(event.keysym);
      return false;
    }
    this.doubleCommit.forget();
    let handled = false;
    try {
      handled = this.press(event);
    } catch (error) {
      this.host.bug(error);
      this.typist.commitPending();
    }
    if (this.refresh() && !this.field.frontEnd.keepsOrder) this.forwardUntil = performance.now() + XIM_LAG_MS;
    return handled || this.openExtension(event) || this.forward(event);
  }

  enable(): void {
    this.signals.bare('RequireSurroundingText');
  }

  focusIn(client?: string): void {
    this.field.setClient(client);
    this.suitField();
    const { unit, click } = this.field.frontEnd;
    this.typist.surrounding.enterField(unit);
    this.silentCommit.enterField();
    if (click === 'may double') this.preeditOwner.findOut();
    else this.preeditOwner.stop();
    // A client sends no text until it is asked, and this one may have started after Enable.
    this.enable();
    this.catchUp();
    this.registerProperties();
    if (!this.field.isSecret && !this.host.directMode) this.typist.feed(FOCUS_IN);
    this.refresh();
  }

  /** The word has been committed for us: by IBus, or by a client that has set ClientCommitPreedit. */
  leave(isReset: boolean): void {
    if (isReset && this.preeditOwner.isIBus) this.doubleCommit.reset();
    else this.doubleCommit.forget();
    if (!isReset) this.preeditOwner.stop();
    this.modeKey.cancel();
    this.typist.dropPending();
    this.display.forget(isReset);
    this.refresh();
  }

  setCapabilities(capabilities: number): void {
    this.field.setCapabilities(capabilities);
    this.suitField();
  }

  setSurroundingText(text: string, cursor: number, anchor: number): void {
    const { surrounding } = this.typist;
    const before = surrounding.readings;
    const isNews = surrounding.report(text, cursor, anchor);
    if (cursor !== anchor) this.modeKey.cancel();
    const { click, reportsFaithfully } = this.field.frontEnd;
    if (click === 'may double') this.deleteSecondCopy(before);
    else if (isNews && !reportsFaithfully) this.followReportedWord(before);
  }

  setContentType(purpose: number, hints: number): void {
    Object.assign(this.field, { purpose, hints });
    this.suitField();
    if (this.field.isSecret || this.passesKeys) this.endWord();
  }

  extensionChanged(event: Variant): void {
    this.extensionKeys.received(event);
    this.display.replaceLeftovers();
    this.refresh();
  }

  activateProperty(key: string): void {
    if (key === MODE_PROPERTY) this.toggleDirectMode();
    else if (key === SETUP_PROPERTY) this.host.openPreferences(this.method.id);
  }

  directModeChanged(): void {
    this.endWord();
    this.signals.updateProperty(this.modeProperty());
  }

  stepCandidate(count: 1 | -1, unit: 'candidate' | 'page'): void {
    if (this.context.stepCandidate(count, unit)) this.refresh();
  }

  clickCandidate(index: number): void {
    const { candidates } = this.context;
    if (!candidates || !this.context.selectCandidate(firstShown(candidates) + index)) return;
    // The other segments of a phrase may still need choosing.
    if (segmentOf(this.context)) this.refresh();
    else this.endWord();
  }

  destroy(): void {
    this.method.off('change', this.onMethodChange);
    this.preeditOwner.stop();
    this.context.close();
    this.method.release();
  }

  private suitField(): void {
    const { context, field, typist } = this;
    context.isPrivate = field.isPrivate || field.mayBeSecret;
    context.mayRecall = !field.isPrivate && field.mayBeSecret;
    typist.offersSurrounding = field.offersSurrounding;
    typist.surrounding.deletion = field.frontEnd.deletion;
    typist.surrounding.isReportedFaithfully = field.frontEnd.reportsFaithfully;
  }

  private deleteSecondCopy(before: readonly Around[]): void {
    const doubled = this.doubleCommit.reported(before, this.typist.surrounding.readings, this.display.word);
    if (doubled === 0) return;
    this.typist.write('', doubled);
    this.refresh();
  }

  /** A report that has our word in it shows either the preedit, or that a click has committed it. */
  private followReportedWord(before: readonly Around[]): void {
    const { surrounding } = this.typist;
    const found = this.silentCommit.judge(before[0]!, surrounding.readings[0]!);
    if (!found) return;
    if (!found.isCommitted || this.field.frontEnd.click !== 'is silent') return surrounding.discount(found.form);
    this.typist.dropPending();
    surrounding.forgetEdits();
    this.refresh();
  }

  private toggleDirectMode(): void {
    this.host.directMode = !this.host.directMode;
  }

  private press(pressed: KeyEvent): boolean {
    const { typist } = this;
    const event = this.modeKey.unlocked(pressed);
    const stroke = keystrokeOf(event, this.method.options['use-us-layout'], event !== pressed);
    if (this.modeKey.isPressedBy(stroke)) {
      this.toggleDirectMode();
      return true;
    }
    if (this.passesKeys) {
      const text = event === pressed ? undefined : keystrokeOf(event, false).text;
      typist.surrounding.loseTrack();
      typist.write(text ?? '');
      return text !== undefined;
    }
    this.catchUp();
    const handled = typist.press(event, stroke);
    if (this.reloadAsked) {
      this.reloadAsked = false;
      this.method.reload();
    }
    return handled;
  }

  /**
   * GNOME and sway drop the word as the focus leaves, and so does IBus if the next window is quicker to claim the focus.
   * Alt+Tab never reaches us, but its Alt does. Any key with Alt would end the word, unless the method binds it.
   */
  private endWordBeforeSwitch(modifier: number): void {
    if (this.display.word === '') return;
    if (chordsOf(modifier)?.every((key) => !this.context.binds(key))) this.endWord();
  }

  private openExtension(event: KeyEvent): boolean {
    const request = this.extensionKeys.eventFor(event, this.field.takesEmoji);
    if (!request) return false;
    // IBus shows what it has as the picker opens, and keeps the picker's as it closes.
    const { isOpen } = this.extensionKeys;
    if (isOpen) this.display.replaceLeftovers();
    this.signals.panelExtension(request);
    if (!isOpen) this.display.replaceLeftovers();
    return true;
  }

  /** XIM hands a key back before it looks at the signals that came first. Qt would run no shortcut for a forwarded key. */
  private forward(event: KeyEvent): boolean {
    if (this.field.frontEnd.keepsOrder || event.keycode === 0 || performance.now() > this.forwardUntil) return false;
    this.forwardUntil = performance.now() + XIM_LAG_MS;
    this.signals.forwardKey(event);
    return true;
  }

  private observe({ fault, reload }: Outcome): void {
    this.reloadAsked ||= reload;
    if (!fault || this.reportedFaults.has(fault.reason)) return;
    this.reportedFaults.add(fault.reason);
    this.host.warn(`${this.method.id}: ${fault.reason}. "ibus-mim trace" shows the rule`);
  }

  private endWord(): void {
    this.typist.commitPending();
    this.refresh();
  }

  /** Sends the edit, then what follows it. Answers whether there was one. */
  private refresh(): boolean {
    const { context, display } = this;
    const { composer } = this.typist;
    const edit = this.typist.takeEdit();
    display.apply(edit, this.typist.surrounding.unit);
    if (composer.isActive) display.showPreedit(composer.preedit, [...composer.preedit].length, composer.isAccent);
    else display.showPreedit(context.preedit, context.cursor, false, segmentOf(context));
    if (!this.field.frontEnd.reportsFaithfully) this.silentCommit.shown(display.word, edit.commit !== '');
    display.showCandidates(context.candidates);
    display.showStatus(context.status);
    return !edit.isEmpty;
  }

  private modeProperty(): PanelProperty {
    this.symbol ??= this.host.symbolOf(this.method.method);
    return modeProperty(this.method.id, this.symbol, this.host.directMode);
  }

  private registerProperties(): void {
    this.display.registerProperties(this.modeProperty(), this.context.status);
  }

  /** Between words, moves on to the files as they are now. */
  private catchUp(): void {
    this.method.settle();
    if (!this.outdated || !this.context.isBetweenWords) return;
    this.outdated = false;
    this.symbol = undefined;
    this.context.close();
    this.typist.context = openContext(this.method.runnable);
    this.suitField();
    this.registerProperties();
  }

  private readonly onMethodChange = (): void => {
    const { runnable, options } = this.method;
    this.outdated = !this.context.canAdopt(runnable);
    if (!this.outdated) this.typist.context = adoptSettings(this.context, runnable);
    this.display.style(options);
    if (this.passesKeys) this.typist.commitPending();
    this.refresh();
  };
}
