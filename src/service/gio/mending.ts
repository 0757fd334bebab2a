import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { manifest, PACKAGE_ROOT, packageForm } from '../../base/package-info';
import { howToInstall, NEEDS } from '../../base/packages';
import { shellCommand } from '../../base/shell';

/** What is wrong with node-gtk, and the one command that mends it. */

/** Where Node would find it. npm may have put it beside us. */
function nodeGtkFolder(above: string = PACKAGE_ROOT): string | undefined {
  const folder = join(above, 'node_modules', 'node-gtk');
  if (existsSync(join(folder, 'package.json'))) return folder;
  return above === '/' ? undefined : nodeGtkFolder(dirname(above));
}

/** What shows without loading it. */
export function whyBindingsCannotLoad(): string | undefined {
  const folder = nodeGtkFolder();
  if (!folder) return 'it is not installed';
  const binding = join(folder, 'lib', 'binding', `node-v${process.versions.modules}-linux-${process.arch}`);
  return existsSync(join(binding, 'node_gtk.node')) ? undefined : `it is not built for Node ${process.version}`;
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** npm builds for the first Node on PATH, which must be this one. */
function npmCommand(prefix: string, ...args: string[]): string {
  const path = `PATH=${shellCommand([dirname(process.execPath)])}:"$PATH"`;
  return `${isWritable(prefix) ? '' : 'sudo '}env ${path} ${shellCommand(['npm', ...args, '--prefix', prefix])}`;
}

function buildCommand(): string {
  const folder = nodeGtkFolder();
  if (folder) return npmCommand(dirname(dirname(folder)), 'rebuild', 'node-gtk');
  if (existsSync(join(PACKAGE_ROOT, 'package-lock.json'))) return npmCommand(PACKAGE_ROOT, 'ci');
  const wanted = `node-gtk@${manifest().optionalDependencies['node-gtk']}`;
  return npmCommand(PACKAGE_ROOT, 'install', '--no-save', '--omit=dev', wanted);
}

export function mendBindings(): string {
  // An upgrade may have replaced the binding under a running daemon.
  if (packageForm() === 'deb') return howToInstall([NEEDS.introspection], { verb: 'reinstall', then: 'ibus restart' });
  if (packageForm() === 'tarball') return howToInstall([NEEDS.introspection]);
  const canBuild = ['bin/g++', 'bin/make', 'include/gobject-introspection-1.0', 'include/cairo'].every((path) =>
    existsSync(join('/usr', path)),
  );
  return canBuild ? buildCommand() : howToInstall([NEEDS.buildTools], { then: buildCommand() });
}
