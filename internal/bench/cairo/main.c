// Draws with cairo the script that ../cairo.go gives on standard input. Prints the
// milliseconds of processor time that the drawing took, and the ink that it used.
#include <cairo.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void fail(const char *why) {
	fprintf(stderr, "cairo driver: %s\n", why);
	exit(1);
}

static double now(void) {
	struct timespec t;
	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
	return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
}

static double *read_script(size_t *count) {
	double *script = NULL;
	*count = 0;
	for (size_t room = 1 << 20; !feof(stdin); room *= 2) {
		if (!(script = realloc(script, room * sizeof *script))) fail("out of memory");
		*count += fread(script + *count, sizeof *script, room - *count, stdin);
		if (ferror(stdin)) fail("cannot read the script");
	}
	return script;
}

static double ink_of(cairo_surface_t *image) {
	const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(image);
	size_t count = (size_t)cairo_image_surface_get_width(image) * cairo_image_surface_get_height(image);
	uint64_t sum = 0;
	for (size_t i = 0; i < count; i++) sum += 255 - (pixels[i] >> 8 & 255);
	return sum;
}

int main(void) {
	size_t count;
	const double *a = read_script(&count), *end = a + count;
	double start = 0, spent = 0, ink = 0;
	cairo_surface_t *image = NULL;
	cairo_t *cr = NULL;
	while (a < end) {
		switch ((int)*a++) {
		case 'B':
			start = now();
			image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, a[0], a[1]);
			cr = cairo_create(image);
			a += 2;
			break;
		case 'E':
			cairo_surface_flush(image);
			spent += now() - start;
			if (cairo_status(cr)) fail(cairo_status_to_string(cairo_status(cr)));
			ink += ink_of(image);
			cairo_destroy(cr);
			cairo_surface_destroy(image);
			break;
		case 'X':
			cairo_reset_clip(cr);
			cairo_rectangle(cr, a[0], a[1], a[2] - a[0], a[3] - a[1]);
			cairo_clip(cr);
			a += 4;
			break;
		case 'S':
			cairo_set_line_width(cr, a[0]);
			cairo_set_line_cap(cr, (int)a[1]);
			cairo_set_line_join(cr, (int)a[2]);
			cairo_set_miter_limit(cr, a[3]);
			cairo_set_dash(cr, a + 6, (int)a[5], a[4]);
			cairo_stroke(cr);
			a += 6 + (int)a[5];
			break;
		case 'F': cairo_set_fill_rule(cr, (int)*a++); cairo_fill(cr); break;
		case 'P': cairo_paint(cr); break;
		case 'k': cairo_set_source_rgba(cr, a[0], a[1], a[2], a[3]); a += 4; break;
		case 'm': cairo_move_to(cr, a[0], a[1]); a += 2; break;
		case 'l': cairo_line_to(cr, a[0], a[1]); a += 2; break;
		case 'c': cairo_curve_to(cr, a[0], a[1], a[2], a[3], a[4], a[5]); a += 6; break;
		case 'z': cairo_close_path(cr); break;
		default: fail("unknown call");
		}
	}
	printf("%f %f\n", spent, ink);
	return 0;
}
