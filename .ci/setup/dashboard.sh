# shellcheck shell=bash
# The front end's checks need Node.js, which `mvn verify` must not, so they run here.
command -v npm >/dev/null || {
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends nodejs npm
}
npm --prefix app ci
npm --prefix app run check
