// Results as JUnit XML: a changed or missing picture is a failure, a broken case an error.
#include "base/output_file.h"
#include "cli/check/for_ci.h"
#include "options/verdict/findings.h"

#include <stdlib.h>

static void write_attribute(FILE *xml, const char *name, const char *value) {
    fprintf(xml, " %s=\"", name);
    write_markup(xml, value);
    fputc('"', xml);
}

static void write_problem(FILE *xml, const run_results *run, const case_result *result) {
    const char *element = result->error ? "error" : "failure";
    char *headline = case_headline(result);
    string_list details = case_details(run, result);
    fprintf(xml, "      <%s", element);
    write_attribute(xml, "type", status_name(case_verdict(result)));
    write_attribute(xml, "message", headline);
    fputc('>', xml);
    write_markup(xml, headline);
    for (size_t i = 0; i < details.count; i++) {
        fputc('\n', xml);
        write_markup(xml, details.items[i]);
    }
    fprintf(xml, "</%s>\n", element);
    strings_free(&details);
    free(headline);
}

static void write_case(FILE *xml, const run_results *run, const case_result *result) {
    fputs("    <testcase", xml);
    write_attribute(xml, "classname", run->title);
    write_attribute(xml, "name", result->name);
    fprintf(xml, " time=\"%.3f\"", result->seconds);
    if (result->error || can_accept(case_verdict(result))) {
        fputs(">\n", xml);
        write_problem(xml, run, result);
        fputs("    </testcase>\n", xml);
    } else {
        fputs("/>\n", xml);
    }
}

static void write_totals(FILE *xml, const run_results *run) {
    double seconds = 0;
    for (size_t i = 0; i < run->case_count; i++)
        seconds += run->cases[i].seconds;
    write_attribute(xml, "name", run->title);
    fprintf(xml, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n", run->case_count,
            count_failures(run), count_cases(run, VERDICT_ERROR), seconds);
}

bool junit_save(const run_results *run, const char *path, rst_error *error) {
    output_file file;
    if (!rst_output_open(&file, path, error))
        return false;
    FILE *xml = file.stream;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", xml);
    write_totals(xml, run);
    fputs("  <testsuite", xml);
    write_totals(xml, run);
    for (size_t i = 0; i < run->case_count; i++)
        write_case(xml, run, &run->cases[i]);
    fputs("  </testsuite>\n</testsuites>\n", xml);
    return rst_output_commit(&file, error);
}
