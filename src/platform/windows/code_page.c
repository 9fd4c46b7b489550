// Windows needs only the number of a code page, so that stands in for the pointer.
#include "platform/code_page.h"

#include "platform/windows/wide.h"

code_page *rst_code_page_open(int number) {
    return IsValidCodePage((UINT)number) ? (code_page *)(uintptr_t)number : NULL;
}

void rst_code_page_close(code_page *page) {
    (void)page;
}

bool rst_code_page_decode(code_page *page, const char *text, char *decoded, size_t size) {
    wchar_t wide[LONGEST_PATH];
    return MultiByteToWideChar((UINT)(uintptr_t)page, MB_ERR_INVALID_CHARS, text, -1, wide,
                               LONGEST_PATH) &&
           WideCharToMultiByte(CP_UTF8, 0, wide, -1, decoded, (int)size, NULL, NULL);
}
