#include "cli/bench/sweep.h"

#include "base/error.h"
#include "options/options.h"
#include "platform/machine.h"

#include <rastrum/render.h>

#include <stdio.h>
#include <string.h>

// Takes the text up to the next `separator` or its end. Fails where it does not fit.
static bool take_word(const char **text, const char *separator, short_text *word) {
    size_t length = strcspn(*text, separator);
    snprintf(word->text, sizeof word->text, "%.*s", (int)length, *text);
    *text += length;
    return length < sizeof word->text;
}

static bool add_values(sweep *over, const char *list, const char *separator, rst_error *error) {
    do {
        if (over->count == SWEEP_MAX_VALUES)
            return rst_fail(error, RST_ERROR_LIMIT, "--sweep takes at most %d values",
                            SWEEP_MAX_VALUES);
        short_text *value = &over->values[over->count++];
        if (!take_word(&list, separator, value))
            return rst_fail(error, RST_ERROR_ARGUMENT, "--sweep: the value '%s...' is too long",
                            value->text);
    } while (*list++);
    return true;
}

// 1, 2, 4 and so on, and all cores.
static void add_thread_counts(sweep *over) {
    int cores = rst_core_count();
    for (int threads = 1; threads < 2 * cores; threads *= 2)
        snprintf(over->values[over->count++].text, sizeof(short_text), "%d",
                 threads < cores ? threads : cores);
}

static void add_instruction_sets(sweep *over) {
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++)
        if (rst_isa_available(isa))
            over->values[over->count++] = option_choice_word(OPT_ISA, (int)isa);
}

static bool add_usual_values(sweep *over, rst_error *error) {
    const option_row *row = &option_table[over->id];
    if (over->id == OPT_THREADS)
        add_thread_counts(over);
    else if (over->id == OPT_ISA)
        add_instruction_sets(over);
    else if (over->id == OPT_SIZE)
        return add_values(over, "640x360,1280x720,1920x1080,3840x2160", ",", error);
    else if (row->kind == VALUE_FLAG)
        return add_values(over, "off,on", ",", error);
    else if (row->kind == VALUE_CHOICE)
        return add_values(over, row->value, "|", error);
    else
        return rst_fail(error, RST_ERROR_ARGUMENT, "--sweep %s needs values, as in %s=1,2",
                        row->name, row->name);
    return true;
}

// The scene is loaded once, and its motion is chosen before any sweep.
static bool can_be_swept(option_id id) {
    const option_row *row = &option_table[id];
    if (row->group == GROUP_SCENE || row->group == GROUP_MOTION || row->repeats)
        return false;
    return (option_places(id) & IN_BENCH) &&
           (row->group == GROUP_SPEED || option_decides_pixels(id));
}

bool sweep_parse(sweep *over, const char *text, rst_error *error) {
    short_text name;
    take_word(&text, "=", &name);
    *over = (sweep){.id = option_find(name.text)};
    if (over->id == OPTION_COUNT || !can_be_swept(over->id))
        return rst_fail(error, RST_ERROR_ARGUMENT,
                        "--sweep cannot vary '%s'; it takes threads, isa, size, or an option for "
                        "the look of a frame, such as aa or filter",
                        name.text);
    return *text ? add_values(over, text + 1, ",", error) : add_usual_values(over, error);
}
