import { InputError } from '../../base/diagnostic';
import { useLanguageOf } from '../../base/gettext';
import { dataPath } from '../../base/package-info';
import { finish } from '../../base/steps';
import type { Environment } from '../../base/xdg';
import { MANAGER, readProperties } from '../../service/api/client';
import { SettingsClient } from '../../service/api/settings-client';
import { followChanges } from '../../service/api/stored-settings';
import { PROPERTIES } from '../../service/bus/connection';
import { glib } from '../../service/gio/bindings';
import { runLoopForever } from '../../service/gio/main-loop';
import { BUS_NAME } from '../../service/names';
import { methodOfEngine, ownMethods } from '../desktop/own-methods';
import { Adw, Gdk, Gtk } from './gtk';
import { PreferencesWindow } from './window';

const APPLICATION_STYLE_PRIORITY = 600;

async function activeMethod({ session }: SettingsClient): Promise<string | undefined> {
  const properties = session && (await readProperties(session, MANAGER).catch(() => undefined));
  return (properties?.ActiveMethod as string | undefined) || undefined;
}

function startToolkit(): void {
  // The desktop finds the window's entry, and so its icon, by this name.
  glib().setPrgname('ibus-setup-mim');
  if (!Gtk.initCheck())
    throw new InputError('cannot open a window: there is no display. "ibus-mim config" works without one');
  Adw.init();
  Gtk.Window.setDefaultIconName('ibus-mim');
  const style = new Gtk.CssProvider();
  style.loadFromPath(dataPath('preferences.css'));
  Gtk.StyleContext.addProviderForDisplay(Gdk.Display.getDefault(), style, APPLICATION_STYLE_PRIORITY);
}

export async function openPreferences(name: string | undefined, env: Environment): Promise<void> {
  useLanguageOf(env);
  let shown: PreferencesWindow | undefined = undefined;
  const client = await SettingsClient.open(env, (message) =>
    shown ? shown.tell(message) : console.error(`ibus-mim: ${message}`),
  );
  const { customizer, store, session } = client;
  customizer.loader.modules.mayWait = false;
  try {
    const { loader } = customizer;
    const own = ownMethods(loader.catalog);
    // GNOME Settings names the engine whose button was pressed in the environment.
    const method =
      name === undefined
        ? (methodOfEngine(env.IBUS_ENGINE_NAME, loader.catalog) ?? (await activeMethod(client)) ?? own.lastUsed)
        : finish(loader.loadNamed(name));
    startToolkit();
    shown = new PreferencesWindow(client, env);
    shown.open(method);
  } catch (error) {
    client.close();
    throw error;
  }

  const window = shown;
  window.window.on('close-request', () => {
    void window.saved().then(() => process.exit(0));
    return true;
  });
  customizer.on('change', () => window.refresh());
  followChanges(store, customizer, session, () => undefined);
  // What is only being tried never reaches GSettings.
  session?.on('signal', ({ member }) => member === 'PropertiesChanged' && window.refresh());
  void session?.addMatch(`sender='${BUS_NAME}',interface='${PROPERTIES}'`);
  runLoopForever();
}
