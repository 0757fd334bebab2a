import type { Environment } from '../../base/xdg';
import { ibusAddresses } from '../../service/ibus/address';
import { frontEndNamed } from '../../service/ibus/front-ends';
import { platformAt } from '../../service/ibus/platform';
import { pass, type Verdict } from './verdict';

/** Says why nothing is learned, where that is so. It is no failure, since no setting mends it. */
export function checkPasswords(env: Environment): Verdict {
  const [address] = ibusAddresses(env);
  if (!address) return pass('cannot be checked while ibus-daemon is not running');
  const platform = platformAt(env, address);
  if (platform.session !== 'Wayland' || frontEndNamed('wayland', platform).tellsSecrets)
    return pass('IBus marks password fields, so methods can learn in others, except in terminals');
  const version = platform.release === undefined ? 'this one may be older' : `this is 1.5.${platform.release}`;
  return pass(
    [
      `under this compositor IBus marks no password field before 1.5.34, and ${version}`,
      'so methods learn nothing in Wayland applications, and you must switch them off to type a password',
    ].join('\n'),
  );
}
