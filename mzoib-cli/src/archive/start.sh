#!/bin/sh
# Opens mzoib's page in the browser. After a failure the window stays, so that its message can be read.
sh "$(dirname "$0")/bin/mzoib" serve "$@" || { printf 'Press Enter to close. '; read -r _; exit 1; }
