/* text.h: text in pages and pictures. Whatever it holds, it never becomes markup. */
#ifndef SQUALL_REPORT_TEXT_H
#define SQUALL_REPORT_TEXT_H
#include <stdio.h>

#define TEXT_FONTS "Helvetica,Arial,'Liberation Sans',sans-serif"

typedef enum { TEXT_SVG, TEXT_HTML } text_markup;

/* Safe in an element or a quoted attribute. Bytes that are not UTF-8 become U+FFFD. */
void text_escape(FILE *out, const char *text);

/* The same, with the simple TeX of axis labels set between pairs of dollar signs: Greek letters,
 * common symbols, bars, fractions, and indices above and below. */
void text_typeset(FILE *out, const char *text, text_markup markup);

/* About how wide that is, in units of the font's size. */
double text_width(const char *text);

/* An SVG text element, in a smaller font if it would be wider than `room`. `attributes` is markup.
 */
void text_place(FILE *out, double x, double y, double size, double room, const char *attributes,
                const char *text);

#endif
