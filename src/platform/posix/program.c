#include "platform/program.h"

#include "platform/files.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif
#ifndef __linux__
extern char **environ;
#endif

// NOLINTNEXTLINE(readability-non-const-parameter): Windows replaces the arguments
bool rst_program_begin(int *count, char ***words) {
    (void)count;
    (void)words;
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return true;
}

char *rst_program_path(void) {
#ifdef __APPLE__
    char path[LONGEST_PATH];
    uint32_t size = sizeof path;
    return _NSGetExecutablePath(path, &size) == 0 ? rst_real_path(path) : NULL;
#else
    return rst_real_path("/proc/self/exe");
#endif
}

bool rst_is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

// Returns 0, or the cause of a failure.
static int spawn(pid_t *child, const char *const *words, int output) {
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    failure = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!failure)
        failure = posix_spawnp(child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static int wait_for(pid_t child) {
    int status;
    while (waitpid(child, &status, 0) < 0)
        if (errno != EINTR)
            return -1;
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int rst_run_program(const char *const *words,
                    void (*take)(void *context, const char *bytes, size_t size), void *context) {
    int ends[2];
    if (pipe(ends) != 0)
        return -1;
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t child = 0;
    int failure = spawn(&child, words, ends[1]);
    close(ends[1]);
    while (!failure) {
        char piece[4096];
        ssize_t size = read(ends[0], piece, sizeof piece);
        if (size > 0)
            take(context, piece, (size_t)size);
        else if (size == 0 || errno != EINTR)
            break;
    }
    close(ends[0]);
    errno = failure;
    return failure ? -1 : wait_for(child);
}

void *rst_library_open(const char *name, char *cause, size_t size) {
    void *library = dlopen(name, RTLD_LAZY);
    if (!library)
        snprintf(cause, size, "%s", dlerror());
    return library;
}

void *rst_library_symbol(void *library, const char *name) {
    return dlsym(library, name);
}
