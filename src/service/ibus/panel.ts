import { _ } from '../../base/gettext';
import type { PanelProperty } from './serialize';

/** GNOME Shell shows the symbol of the property with this key. */
export const MODE_PROPERTY = 'InputMode';
export const SETUP_PROPERTY = 'setup';

export function modeProperty(id: string, symbol: string, direct: boolean): PanelProperty {
  return {
    key: MODE_PROPERTY,
    label: direct
      ? _('Direct mode: switch to {method}', { method: id })
      : _('{method}: switch to direct mode', { method: id }),
    tooltip: _('In direct mode, keys reach the application unchanged'),
    symbol: direct ? (symbol === 'A' ? 'a' : 'A') : symbol,
    icon: '',
    sensitive: true,
  };
}

export function statusProperty(status: string): PanelProperty {
  return {
    key: 'status',
    label: status,
    tooltip: _("The method's current state"),
    symbol: status,
    icon: '',
    sensitive: false,
  };
}

export const SETUP: PanelProperty = {
  key: SETUP_PROPERTY,
  get label() {
    return _('Preferences');
  },
  get tooltip() {
    return _('Customize this method');
  },
  symbol: '',
  icon: 'preferences-system',
  sensitive: true,
};
