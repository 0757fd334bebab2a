import { glib } from './bindings';

/**
 * GIO's callbacks run only when GLib's main context is turned. node-gtk can nest Node's loop inside GLib's, but that
 * slows every key. So we turn the context from Node's loop when we know that there is something in it.
 */

let nested = false;

export function dispatchPending(): void {
  const context = glib().MainContext.default();
  while (!nested && context.iteration(false));
}

/** Turns the context until the returned function is called. It also keeps the process alive. */
export function dispatchMeanwhile(): () => void {
  const timer = setInterval(dispatchPending, nested ? 1000 : 1);
  return () => clearInterval(timer);
}

/** For GTK, and for other sources that give no sign of having something to say. The process then ends only by `process.exit`. */
export function runLoopForever(): void {
  if (nested) return;
  nested = true;
  // Never from an immediate: with another one waiting behind it, Node aborts.
  setTimeout(() => {
    // Node would arm the timers that are waiting only once this one has returned, or a new one is set.
    setTimeout(() => undefined);
    glib().MainLoop.new(null, false).run();
  });
}
