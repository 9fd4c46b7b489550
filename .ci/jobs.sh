# shellcheck shell=bash
# The jobs of .ci/run. Each can run alone, and fails with the first command that does.

out=build-ci
golden_suite=tests/golden/suite.ini
program=src/cli/rastrum

# ---- Helpers

# configure NAME COMPILER [OPTION...] sets up $out/NAME, with warnings as errors.
configure() {
    local folder=$out/$1 compiler=$2
    shift 2
    if [ -f "$folder/build.ninja" ]; then
        ninja -C "$folder" build.ninja
    else
        CC=$compiler meson setup -Dwerror=true -Dtests=enabled "$@" "$folder"
    fi
}

configure_gcc() {
    configure gcc gcc -Dviewer=enabled -Dllvmpipe=enabled
}

# Time limits are there to catch hangs, not slow machines.
run_tests=(meson test --print-errorlogs --timeout-multiplier 4)

# With much address randomisation, the sanitizers of clang 14 now and then crash as they start.
run_sanitized_tests() {
    local fixed_addresses=()
    if setarch -R true; then fixed_addresses=(setarch -R); fi
    UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 TSAN_OPTIONS=halt_on_error=1 \
        "${fixed_addresses[@]}" "${run_tests[@]}" "$@"
}

# The x86 instruction sets of this processor.
native_sets() {
    echo portable
    if grep -qw avx2 /proc/cpuinfo; then echo avx2; fi
    if grep -qw avx512vl /proc/cpuinfo; then echo avx512; fi
}

# same_pixels "ISA..." COMMAND... holds one build against the pictures that are in the repository.
same_pixels() {
    local sets=$1
    shift
    for isa in $sets; do
        "$@" check $golden_suite --quiet --isa "$isa"
    done
    tests/jpeg/run "$@"
}

tracked() {
    git ls-files --cached --others --exclude-standard -- "$@"
}

# ---- The code as text

job_format() {
    tracked '*.c' '*.h' | xargs clang-format --dry-run --Werror
}

job_scripts() {
    tracked '*.py' | xargs /usr/bin/python3 -m flake8 --max-line-length 100
    tracked '*.py' ':!tests' | xargs /usr/bin/python3 -m mypy --strict --cache-dir $out/mypy
    git grep -lE '^#!/bin/(ba)?sh|^# shellcheck shell' | xargs shellcheck -x
}

job_tidy() {
    configure tidy clang -Dviewer=enabled -Dllvmpipe=enabled -Dfuzzers=true
    tracked '*.c' | xargs .ci/tidy.py $out/tidy
}

# ---- Tests, and the same pixels from every compiler and processor

job_tests() {
    configure_gcc
    ninja -C $out/gcc
    "${run_tests[@]}" -C $out/gcc
    same_pixels "$(native_sets)" $out/gcc/$program
}

job_clang() {
    configure clang clang -Dviewer=enabled
    ninja -C $out/clang $program
    same_pixels "$(native_sets)" $out/clang/$program
}

job_unoptimised() {
    for compiler in gcc clang; do
        configure $compiler-O0 $compiler --buildtype=plain -Doptimization=0
        ninja -C $out/$compiler-O0 $program
        same_pixels "$(native_sets)" $out/$compiler-O0/$program
    done
}

# The first x86-64 processors had nothing beyond SSE2; this one is from 2003.
job_old_x86() {
    configure_gcc
    ninja -C $out/gcc $program
    same_pixels best qemu-x86_64 -cpu Opteron_G1 $out/gcc/$program
}

job_aarch64() {
    local libraries=$out/aarch64-libraries
    [ -f $libraries/cross.ini ] || .ci/aarch64-libraries $libraries
    configure aarch64 gcc --cross-file $libraries/cross.ini -Dviewer=disabled -Dtests=disabled
    ninja -C $out/aarch64 $program
    same_pixels "portable neon" $libraries/qemu $out/aarch64/$program
}

# ---- Hardening

job_asan() {
    configure asan clang -Db_sanitize=address,undefined -Db_lundef=false -Doptimization=1 \
        -Dc_args=-gline-tables-only -Dfuzzers=true
    run_sanitized_tests -C $out/asan
}

job_tsan() {
    configure tsan clang -Db_sanitize=thread -Db_lundef=false -Doptimization=1 \
        -Dc_args=-gline-tables-only
    run_sanitized_tests -C $out/tsan --suite base --suite pipeline --suite golden
}

job_install() {
    tests/install/run
}
