#!/usr/bin/env bash
# Builds .venvs/NAME from each test/interop/environments/NAME.txt, for the interop tests. It needs Python 3.11.
set -euo pipefail
cd "$(dirname "$0")/.."

# The pins are for 3.11. A pyenv shim may exist and not run, and Debian's needs the package python3-venv.
find_python() {
  for python in python3 python3.11 /usr/bin/python3; do
    if "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info[:2] != (3, 11))' 2>/dev/null; then return; fi
  done
  echo 'Python 3.11 with venv was not found. On Debian 12: apt-get install python3-venv' >&2
  exit 1
}

for pins in test/interop/environments/*.txt; do
  folder=.venvs/$(basename "$pins" .txt)
  # The copy of the pins is made last, so an environment that was left half built is built again.
  if cmp -s "$pins" "$folder/pins.txt" && "$folder/bin/python" -c '' 2>/dev/null; then continue; fi
  echo "Building $folder"
  find_python
  "$python" -m venv --clear "$folder"
  # With --no-deps and the check after it, a package that is needed and not pinned is an error.
  "$folder/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile --no-deps --requirement "$pins"
  "$folder/bin/python" -m pip check
  cp "$pins" "$folder/pins.txt"
done
