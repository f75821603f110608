# shellcheck shell=bash
# The download needs package lists, which are stale when nothing had to be installed.
.ci/kernel/prepare || { as_root apt-get update -qq && .ci/kernel/prepare; }
