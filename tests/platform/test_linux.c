// What is read from /proc and /sys, on copies of those files as other machines have them.
#include "base/output_file.h"
#include "platform/posix/linux.h"

#include "../cli/folder.h"

static void put(const char *folder, const char *name, const char *text) {
    char path[256];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    assert_true(rst_make_folders(folder, NULL));
    write_file(path, text, strlen(text));
}

static void a_quota_of_version_2_is_rounded_up(void **state) {
    (void)state;
    assert_int_equal(rst_linux_core_quota("."), 0);
    put("proc/self", "cgroup", "0::/\n");
    static const struct {
        const char *limit;
        int cores;
    } cases[] = {
        {"max 100000\n", 0},  {"200000 100000\n", 2}, {"250000 100000\n", 3},
        {"1000 100000\n", 1}, {"200000 0\n", 0},      {"", 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        put("sys/fs/cgroup", "cpu.max", cases[i].limit);
        assert_int_equal(rst_linux_core_quota("."), cases[i].cores);
    }
}

static void the_tightest_group_on_the_way_up_decides(void **state) {
    (void)state;
    put("proc/self", "cgroup", "0::/pods/pod:1/box\n");
    put("sys/fs/cgroup/pods", "cpu.max", "800000 100000\n");
    put("sys/fs/cgroup/pods/pod:1", "cpu.max", "300000 100000\n");
    put("sys/fs/cgroup/pods/pod:1/box", "cpu.max", "max 100000\n");
    put("sys/fs/cgroup/pods/other", "cpu.max", "100000 100000\n");
    assert_int_equal(rst_linux_core_quota("."), 3);
}

// As in Docker, which tells the whole path but shows only the container's own group.
static void a_quota_of_version_1_is_found_at_the_top(void **state) {
    (void)state;
    put("proc/self", "cgroup", "5:cpuset:/pinned\n4:cpu,cpuacct:/docker/1f\n0::/\n");
    put("sys/fs/cgroup/cpu/pinned", "cpu.cfs_quota_us", "50000\n");
    put("sys/fs/cgroup/cpu/pinned", "cpu.cfs_period_us", "50000\n");
    put("sys/fs/cgroup/cpu", "cpu.cfs_quota_us", "-1\n");
    put("sys/fs/cgroup/cpu", "cpu.cfs_period_us", "50000\n");
    assert_int_equal(rst_linux_core_quota("."), 0);
    put("sys/fs/cgroup/cpu", "cpu.cfs_quota_us", "200000\n");
    assert_int_equal(rst_linux_core_quota("."), 4);
}

static void assert_named(const char *cpuinfo, const char *wanted) {
    char name[128];
    put("proc", "cpuinfo", cpuinfo);
    assert_true(rst_linux_processor_name(".", name, sizeof name));
    assert_string_equal(name, wanted);
}

#define ARM_CORE(maker, part) \
    "model name\t: ARMv8 Processor\nCPU implementer\t: " maker "\nCPU part\t: " part "\n\n"

static void processors_are_told_apart(void **state) {
    (void)state;
    assert_named("model\t\t: 1\nmodel name\t: AMD EPYC 7571\n", "AMD EPYC 7571");
    assert_named(ARM_CORE("0x41", "0xd0c") ARM_CORE("0x41", "0xd0c"), "Neoverse-N1");
    assert_named(ARM_CORE("0x41", "0xd05") ARM_CORE("0x41", "0xd0b"), "Cortex-A55 + Cortex-A76");
    assert_named(ARM_CORE("0x61", "0x022"), "ARM implementer 0x61 part 0x022");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(a_quota_of_version_2_is_rounded_up),
        test_in_folder(the_tightest_group_on_the_way_up_decides),
        test_in_folder(a_quota_of_version_1_is_found_at_the_top),
        test_in_folder(processors_are_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
