#include "platform/program.h"

#include "platform/windows/wide.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>
#include <string.h>

// ---- Starting

static UINT console_code_page; // the shell's, which it gets back

static void restore_console(void) {
    fflush(NULL);
    SetConsoleOutputCP(console_code_page);
}

static void prepare_streams(void) {
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    console_code_page = GetConsoleOutputCP();
    if (console_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
    DWORD mode;
    HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
    if (GetConsoleMode(errors, &mode))
        SetConsoleMode(errors, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

// main() gets its arguments in the user's code page, which lacks most scripts. Those made here last
// as long as the process.
bool rst_program_begin(int *count, char ***words) {
    prepare_streams();
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), count);
    *words = wide ? calloc((size_t)*count + 1, sizeof **words) : NULL;
    bool whole = *words != NULL;
    for (int i = 0; whole && i < *count; i++)
        whole = ((*words)[i] = rst_from_wide(wide[i])) != NULL;
    LocalFree(wide);
    return whole;
}

char *rst_program_path(void) {
    wide_path path;
    DWORD length = GetModuleFileNameW(NULL, path.text, LONGEST_PATH);
    return length > 0 && length < LONGEST_PATH ? rst_from_wide(path.text) : NULL;
}

// _isatty() would say so of NUL too.
bool rst_is_terminal(FILE *stream) {
    DWORD mode;
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode);
}

// ---- Other programs

// A program gets one line, and splits it itself. Backslashes are special only before a quote.
static char *quote_word(char *out, const char *word) {
    *out++ = '"';
    for (size_t backslashes = 0;; word++) {
        if (*word == '"' || !*word) {
            size_t escapes = backslashes + (*word == '"');
            out = (char *)memset(out, '\\', escapes) + escapes;
        }
        if (!*word)
            break;
        backslashes = *word == '\\' ? backslashes + 1 : 0;
        *out++ = *word;
    }
    *out++ = '"';
    return out;
}

static wchar_t *command_line(const char *const *words) {
    size_t size = 1;
    for (size_t i = 0; words[i]; i++)
        size += 2 * strlen(words[i]) + strlen("\"\" ");
    char *line = calloc(size, 1), *out = line;
    for (size_t i = 0; line && words[i]; i++) {
        out = quote_word(out, words[i]);
        *out++ = words[i + 1] ? ' ' : '\0';
    }
    wchar_t *wide = line ? rst_to_wide(line) : NULL;
    free(line);
    return wide;
}

static HANDLE spawn(const char *const *words, HANDLE output) {
    STARTUPINFOW streams = {
        .cb = sizeof streams,
        .dwFlags = STARTF_USESTDHANDLES,
        .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
        .hStdOutput = output,
        .hStdError = GetStdHandle(STD_ERROR_HANDLE),
    };
    SetHandleInformation(output, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    PROCESS_INFORMATION child;
    wchar_t *line = command_line(words);
    bool started =
        line && (CreateProcessW(NULL, line, NULL, NULL, TRUE, 0, NULL, NULL, &streams, &child) ||
                 rst_windows_failure());
    free(line);
    if (!started)
        return NULL;
    CloseHandle(child.hThread);
    return child.hProcess;
}

int rst_run_program(const char *const *words,
                    void (*take)(void *context, const char *bytes, size_t size), void *context) {
    HANDLE reading, writing;
    if (!CreatePipe(&reading, &writing, NULL, 0)) {
        rst_windows_failure();
        return -1;
    }
    HANDLE child = spawn(words, writing);
    CloseHandle(writing);
    char piece[4096];
    for (DWORD size; child && ReadFile(reading, piece, sizeof piece, &size, NULL);)
        take(context, piece, size);
    CloseHandle(reading);
    if (!child)
        return -1;
    DWORD status = 0;
    WaitForSingleObject(child, INFINITE);
    GetExitCodeProcess(child, &status);
    CloseHandle(child);
    return status < 255 ? (int)status : 255;
}

// ---- Libraries

// Beside the program or in the system's folder, but never beside a model that was double-clicked.
void *rst_library_open(const char *name, char *cause, size_t size) {
    HMODULE library = LoadLibraryExA(name, NULL, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
    if (!library)
        snprintf(cause, size, "%s belongs beside the program; error %lu", name, GetLastError());
    return library;
}

void *rst_library_symbol(void *library, const char *name) {
    return (void *)GetProcAddress(library, name);
}
