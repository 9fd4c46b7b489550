# shellcheck shell=bash
# The jobs of .ci/run. Each can run alone or beside any other, and fails with the first command that
# does.

out=build-ci
program=src/cli/rastrum

# ---- Helpers

# configure NAME COMPILER [OPTION...] sets up $out/NAME, with warnings as errors. Some jobs share a
# build, so this one keeps it to itself until it ends.
configure() {
    local folder=$out/$1 compiler=$2 cxx=g++
    shift 2
    exec 9>"$folder.lock"
    flock 9
    [ "$compiler" != clang ] || cxx=clang++
    if [ -f "$folder/build.ninja" ]; then
        ninja -C "$folder" build.ninja
    else
        CC="ccache $compiler" CXX="ccache $cxx" meson setup -Dwerror=true "$@" "$folder"
    fi
}

configure_gcc() {
    configure gcc gcc -Dtests=enabled -Dviewer=enabled -Dllvmpipe=enabled
}

build() {
    ninja -k 0 -j "$(nproc)" -C "$out/$1" "${@:2}"
}

# Time limits are there to catch hangs, not slow machines.
run_tests=(meson test --print-errorlogs --timeout-multiplier 4)

# With much address randomisation, the sanitizers of clang 14 now and then crash as they start.
sanitized() {
    local fixed_addresses=()
    if setarch -R true; then fixed_addresses=(setarch -R); fi
    UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 \
        TSAN_OPTIONS=halt_on_error=1:die_after_fork=0 "${fixed_addresses[@]}" "$@"
}

# The x86 instruction sets of this processor.
native_sets() {
    echo portable
    if grep -qw avx2 /proc/cpuinfo; then echo avx2; fi
    if grep -qw avx512vl /proc/cpuinfo; then echo avx512; fi
}

tracked() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# ---- The code as text

job_format() {
    tracked '*.c' '*.cpp' '*.h' | xargs clang-format --dry-run --Werror
}

job_scripts() {
    tracked '*.py' | xargs /usr/bin/python3 -m flake8 --max-line-length 100
    tracked '*.py' '*.pyi' ':!tests' | xargs /usr/bin/python3 -m mypy --strict --cache-dir $out/mypy
    git grep -lE '^#!/bin/(ba)?sh|^# shellcheck shell' | xargs shellcheck -x
}

job_tidy() {
    configure tidy clang -Dtests=enabled -Dviewer=enabled -Dllvmpipe=enabled -Dfuzzers=true
    tracked '*.c' ':!src/platform/windows' | xargs .ci/tidy.py $out/tidy
    # Windows passes numbers as handles.
    clang-tidy --quiet --checks=-performance-no-int-to-ptr src/platform/windows/*.c -- \
        --target=x86_64-w64-mingw32 -std=c11 -D_GNU_SOURCE -D_WIN32_WINNT=0x0602 -Isrc
}

# ---- Tests, and the same pixels from every compiler and processor

job_tests() {
    configure_gcc
    build gcc
    "${run_tests[@]}" -C $out/gcc --no-suite golden
    tests/same-pixels "$(native_sets)" $out/gcc/$program
}

job_clang() {
    configure clang clang -Dtests=disabled -Dviewer=disabled
    build clang $program
    tests/same-pixels "$(native_sets)" $out/clang/$program
}

# Only on request. The job `install` does the same with gcc.
job_unoptimised() {
    configure clang-O0 clang -Dtests=disabled -Dviewer=disabled --buildtype=plain -Doptimization=0
    build clang-O0 $program
    tests/same-pixels "$(native_sets)" $out/clang-O0/$program
}

# The first x86-64 processors had nothing beyond SSE2; this one is from 2003.
job_old_x86() {
    configure_gcc
    build gcc $program
    tests/same-pixels best qemu-x86_64 -cpu Opteron_G1 $out/gcc/$program
}

job_aarch64() {
    local libraries=$out/aarch64-libraries
    [ -f $libraries/cross.ini ] || .ci/aarch64-libraries $libraries
    configure aarch64 gcc --cross-file $libraries/cross.ini -Dauto_features=disabled -Disal=enabled
    build aarch64 $program
    tests/same-pixels "portable neon" $libraries/qemu $out/aarch64/$program
}

job_windows() {
    local libraries=$out/windows-libraries
    [ -f $libraries/cross.ini ] || tools/windows-libraries $libraries
    configure windows gcc --cross-file $libraries/cross.ini
    build windows
    tests/windows/run "$(native_sets)" $out/windows
}

# Only on request, because building SDL takes as long as building Rastrum.
job_windows_window() {
    tools/windows-libraries $out/windows-libraries --with-sdl
    install -D $out/windows-libraries/bin/SDL2.dll $out/windows/src/cli/SDL2.dll
    job_windows
}

# ---- Hardening

# The fuzzers' counters are in all tests of this build, so their slowest kind is left out.
job_asan() {
    configure asan clang -Dtests=enabled -Db_sanitize=address,undefined -Db_lundef=false \
        -Doptimization=1 -Dfuzzers=true \
        -Dc_args='-gline-tables-only -fno-sanitize-coverage=trace-cmp,stack-depth'
    build asan
    sanitized "${run_tests[@]}" -C $out/asan --no-suite golden
    sanitized tests/same-pixels "$(native_sets)" $out/asan/$program
}

# Threads share their work in the same way on every instruction set.
job_tsan() {
    configure tsan clang -Dtests=enabled -Db_sanitize=thread -Db_lundef=false -Doptimization=1 \
        -Dc_args=-gline-tables-only -Dviewer=disabled
    build tsan $program
    sanitized "${run_tests[@]}" -C $out/tsan --suite base --suite platform --suite pipeline
    sanitized tests/same-pixels best $out/tsan/$program
}

job_pip() {
    tests/python/install
}

job_install() {
    tests/install/run "$(native_sets)"
}
