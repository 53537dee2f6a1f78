# Sourced by the scripts in this directory.

boards=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
root=$(cd "$boards/../.." && pwd)

die() {
  echo "error: $*" >&2
  exit 1
}

# Runs apt-get as root, with fresh package lists. It never removes a package.
apt_get() {
  local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  if [[ -z ${apt_updated-} ]]; then
    "${apt[@]}" update
    apt_updated=yes
  fi
  "${apt[@]}" --yes --no-remove --no-install-recommends "$@" >/dev/null
}
