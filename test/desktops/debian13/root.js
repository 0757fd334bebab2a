// A Debian 13 system in a folder, made from the mirror that apt uses here.
const { execFileSync, spawnSync } = require('node:child_process');
const { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const PROJECT = join(__dirname, '..', '..', '..');
const USER = 'tester';
const APT = ['eatmydata', 'apt-get', '-qq', 'install', '-y', '--no-install-recommends'];

const PACKAGES = `ibus ibus-m17n ibus-gtk3 ibus-gtk4 m17n-db dbus-daemon dconf-service libglib2.0-bin iproute2 procps
  python3-gi gir1.2-gtk-3.0 gir1.2-gtk-4.0 gir1.2-adw-1 libharfbuzz-gobject0 gir1.2-vte-2.91
  python3-pyqt6 qt6-wayland qt6-qpa-plugins
  fonts-dejavu-core fonts-lohit-deva fonts-tlwg-loma-otf fonts-wqy-microhei
  gnome-shell libgl1-mesa-dri python3-dbusmock kwin-wayland sway xvfb xdotool x11-utils openbox
  firefox-esr libreoffice-writer libreoffice-gtk3 python3-uno`.split(/\s+/);

/** The shell stays as process 1, and reaps orphans. Mounts and processes end with it. */
const ENTER = `root=$1 project=$2; shift 2
  mount --bind "$root" "$root" && cd "$root"
  mkdir -p project
  mount -t proc proc proc
  mount -t sysfs -o ro sysfs sys
  mount -t devpts -o newinstance,ptmxmode=666,gid=5 devpts dev/pts
  for folder in dev/shm tmp; do mount -t tmpfs tmpfs $folder; done
  mount -t tmpfs -o mode=755 tmpfs run
  mount --bind -o ro "$project" project
  chroot . env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 HOME=/root DEBIAN_FRONTEND=noninteractive "$@"
  exit`;

const AS_USER = `ip link set lo up && install -d -m 1777 /tmp/.X11-unix && cd /project &&
  exec setpriv --reuid ${USER} --regid ${USER} --init-groups env HOME=/home/${USER} "$@"`;

function must(program, ...args) {
  const { status, error } = spawnSync(program, args, { stdio: ['ignore', 'inherit', 'inherit'] });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? `it exited with ${status}`}`);
}

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' });

class Root {
  constructor(path) {
    this.path = path;
  }

  /** Makes the root, or adds what it lacks. */
  complete() {
    if (!existsSync(join(this.path, 'home', USER))) this.bootstrap();
    const stamp = join(this.path, 'root', 'packages');
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === PACKAGES.join(' ')) return;
    this.asRoot('apt-get', '-qq', 'update');
    this.asRoot(...APT, ...PACKAGES);
    this.asRoot('apt-get', 'clean');
    writeFileSync(stamp, PACKAGES.join(' '));
  }

  install(deb) {
    const [fresh, installed] = ['new.deb', 'installed.deb'].map((name) => join(this.path, 'root', name));
    if (existsSync(installed) && readFileSync(installed).equals(readFileSync(deb))) return;
    copyFileSync(deb, fresh);
    this.asRoot(...APT, '--reinstall', '--allow-downgrades', '/root/new.deb');
    renameSync(fresh, installed);
  }

  /** Runs a command in /project as an ordinary user with no network, and returns its status. */
  asUser(...command) {
    const args = ['--net', ...this.entering('sh', '-c', AS_USER, 'sh', ...command)];
    return spawnSync('unshare', args, { stdio: ['ignore', 'inherit', 'inherit'] }).status ?? 1;
  }

  asRoot(...command) {
    must('unshare', ...this.entering(...command));
  }

  entering(...command) {
    const namespaces = ['--mount', '--pid', '--ipc', '--fork', '--kill-child'];
    return [...namespaces, 'bash', '-euc', ENTER, 'enter', this.path, PROJECT, ...command];
  }

  bootstrap() {
    const { path } = this;
    const sources = output('apt-get', 'indextargets', '--format', '$(LABEL) $(REPO_URI)');
    const mirror = /^Debian (\S+)/m.exec(sources)?.[1];
    if (!mirror) throw new Error('apt knows no Debian mirror: run apt-get update');
    const configured = /'(.*)'/.exec(output('apt-config', 'shell', 'proxy', 'Acquire::http::Proxy'))?.[1];
    const proxy = configured ?? process.env.http_proxy;
    must(...APT.slice(1), '-o', 'DPkg::Lock::Timeout=600', 'debootstrap', 'eatmydata');
    mkdirSync(path, { recursive: true });
    const debootstrap = [
      'eatmydata',
      'debootstrap',
      '--variant=minbase',
      '--include=eatmydata',
      'trixie',
      path,
      mirror,
    ];
    must('env', ...(proxy ? [`http_proxy=${proxy}`] : []), 'unshare', '--mount', ...debootstrap);
    for (const name of ['/etc/hosts', '/etc/resolv.conf']) copyFileSync(name, join(path, name));
    // No package may start a service.
    writeFileSync(join(path, 'usr/sbin/policy-rc.d'), '#!/bin/sh\nexit 101\n', { mode: 0o755 });
    const settings = `Acquire::Languages "none";\n${proxy ? `Acquire::http::Proxy "${proxy}";\n` : ''}`;
    writeFileSync(join(path, 'etc/apt/apt.conf.d/50ibus-mim'), settings);
    this.asRoot('useradd', '--create-home', USER);
  }
}

module.exports = { must, PROJECT, Root };
