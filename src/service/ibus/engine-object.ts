import type { Variant } from '../bus/dbus-next';
import { BusError, ERRORS } from '../bus/errors';
import type { InterfaceSpec } from '../bus/objects';
import type { Engine } from './engine';
import { ENGINE_INTERFACE } from './protocol';
import { firstString } from './serialize';

export interface EngineTarget {
  readonly engine: Engine;
  destroy(): void;
}

const ignore = (): void => undefined;

function setSurroundingText({ engine }: EngineTarget, object: Variant, cursor: number, anchor: number): void {
  const text = firstString(object, 'IBusText');
  if (text === undefined) throw new BusError(ERRORS.invalidArgs, 'SetSurroundingText takes an IBusText');
  engine.setSurroundingText(text, cursor, anchor);
}

/** An engine as ibus-daemon calls it, in 1.5.27 and later. */
export const ENGINE_INTERFACES: readonly InterfaceSpec<EngineTarget>[] = [
  {
    name: ENGINE_INTERFACE,
    methods: {
      ProcessKeyEvent: {
        in: 'uuu',
        out: 'b',
        run: ({ engine }, keysym: number, keycode: number, state: number) =>
          engine.processKey({ keysym, keycode, state }),
      },
      SetSurroundingText: { in: 'vuu', run: setSurroundingText },
      SetCapabilities: { in: 'u', run: ({ engine }, capabilities: number) => engine.setCapabilities(capabilities) },
      FocusIn: { run: ({ engine }) => engine.focusIn() },
      FocusInId: { in: 'ss', run: ({ engine }, _path: string, client: string) => engine.focusIn(client) },
      FocusOut: { run: ({ engine }) => engine.leave(false) },
      FocusOutId: { in: 's', run: ({ engine }) => engine.leave(false) },
      Reset: { run: ({ engine }) => engine.leave(true) },
      Enable: { run: ({ engine }) => engine.enable() },
      Disable: { run: ({ engine }) => engine.leave(false) },
      PageUp: { run: ({ engine }) => engine.stepCandidate(-1, 'page') },
      PageDown: { run: ({ engine }) => engine.stepCandidate(1, 'page') },
      CursorUp: { run: ({ engine }) => engine.stepCandidate(-1, 'candidate') },
      CursorDown: { run: ({ engine }) => engine.stepCandidate(1, 'candidate') },
      CandidateClicked: { in: 'uuu', run: ({ engine }, index: number) => engine.clickCandidate(index) },
      PropertyActivate: { in: 'su', run: ({ engine }, key: string) => engine.activateProperty(key) },
      PropertyShow: { in: 's', run: ignore },
      PropertyHide: { in: 's', run: ignore },
      SetCursorLocation: { in: 'iiii', run: ignore },
      ProcessHandWritingEvent: { in: 'ad', run: ignore },
      CancelHandWriting: { in: 'u', run: ignore },
      PanelExtensionReceived: { in: 'v', run: ({ engine }, event: Variant) => engine.extensionChanged(event) },
      PanelExtensionRegisterKeys: { in: 'v', run: ({ engine }, keys: Variant) => engine.extensionKeys.register(keys) },
    },
    properties: {
      ContentType: {
        type: '(uu)',
        set: ({ engine }, [purpose, hints]: [number, number]) => engine.setContentType(purpose, hints),
      },
      // libibus declares these as (b), but sends and reads a plain boolean.
      FocusId: { type: 'b', get: () => true },
      ActiveSurroundingText: { type: 'b', get: () => true },
    },
  },
  { name: 'org.freedesktop.IBus.Service', methods: { Destroy: { run: (target) => target.destroy() } }, properties: {} },
];
