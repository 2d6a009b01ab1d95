# shellcheck shell=bash
# What the scripts share. All messages go to standard error, which leaves standard output to the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_packages=(g++ cmake make tao-pegtl-dev libboost-dev libboost-filesystem-dev libboost-program-options-dev
  libbdd-dev libcadical-dev libfmt-dev libgraphviz-dev libpugixml-dev libtomlplusplus-dev nlohmann-json3-dev)

install_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  {
    "${as_root[@]}" apt-get update -qq &&
      "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } </dev/null >&2
}

# Reads the output of make or ninja, and says how far it is every ten seconds.
show_progress() {
  local line due=$((SECONDS + 10))
  while read -r line; do
    if ((SECONDS >= due)) && [[ $line =~ ^\[\ *([0-9]+(%|/[0-9]+))\] ]]; then
      echo "  built ${BASH_REMATCH[1]}"
      due=$((SECONDS + 10))
    fi
  done
}

# build FOLDER TARGET [CMAKE OPTION...]. It is silent if all is up to date, and exits with 4 if it fails,
# because the program's lower exit codes are verdicts.
build() {
  local folder=$root/$1 target=$2
  shift 2
  install_packages "${build_packages[@]}" || exit 4
  mkdir -p "$folder"
  [[ -e $folder/libfsmv.a ]] || echo "Building in $folder; the first time takes a few minutes" >&2
  (
    flock 9
    if [[ $# -gt 0 || ! ( -e $folder/Makefile || -e $folder/build.ninja ) ]]; then
      cmake -S "$root" -B "$folder" "$@" || exit
    fi
    cmake --build "$folder" --target "$target" --parallel "$(nproc)"
  ) 9>"$folder/.lock" 2>&1 </dev/null | tee "$folder/build.$$.log" | show_progress >&2 || {
    cat "$folder/build.$$.log" >&2
    exit 4
  }
  rm -f "$folder/build.$$.log"
}
