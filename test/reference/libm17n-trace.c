/* Drives libm17n through its public API and prints what `ibus-mim trace --json` prints.
 *
 *   libm17n-trace LANGUAGE NAME [--surrounding | --time] < sequences
 *
 * Each sequence runs in a child process, because libm17n dies on some. The line of such a sequence ends with "died".
 * --time runs everything in one process and prints the load time and the time per key instead. */
#include <m17n.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static MText *field;

static void print_range(MText *text, int from, int to) {
  putchar('"');
  for (int i = from; i < to; i++) {
    int c = mtext_ref_char(text, i);
    if (c > 0xFFFF) printf("\\u%04x\\u%04x", 0xD7C0 + (c >> 10), 0xDC00 + (c & 0x3FF));
    else if (c < 0x20 || c > 0x7E || c == '"' || c == '\\') printf("\\u%04x", c);
    else putchar(c);
  }
  putchar('"');
}

static void print_text(MText *text) { print_range(text, 0, text ? mtext_len(text) : 0); }

static void print_candidates(MInputContext *ic) {
  int index = ic->candidate_index;
  MPlist *group = ic->candidate_show ? ic->candidate_list : NULL;
  for (; group && mplist_key(group) != Mnil; group = mplist_next(group)) {
    int of_characters = mplist_key(group) == Mtext;
    int size = of_characters ? mtext_len(mplist_value(group)) : mplist_length(mplist_value(group));
    if (index >= size) {
      index -= size;
      continue;
    }
    printf("{\"page\":[");
    MPlist *item = mplist_value(group);
    for (int i = 0; i < size; i++) {
      if (i) putchar(',');
      if (of_characters) print_range(mplist_value(group), i, i + 1);
      else print_text(mplist_value(item)), item = mplist_next(item);
    }
    printf("],\"selected\":%d}", index);
    return;
  }
  printf("null");
}

static void get_surrounding(MInputContext *ic, MSymbol command) {
  int count = (long)mplist_value(ic->plist), length = mtext_len(field);
  int from = length + count < 0 ? 0 : length + count;
  MText *text = count < 0 && length > 0 ? mtext_duplicate(field, from, length) : mtext();
  mplist_set(ic->plist, Mtext, text);
  m17n_object_unref(text);
}

static void delete_surrounding(MInputContext *ic, MSymbol command) {
  int count = (long)mplist_value(ic->plist), length = mtext_len(field);
  if (count < 0 && length > 0) mtext_del(field, length + count < 0 ? 0 : length + count, length);
}

/* `space` and `bar` stand for their characters, also after a modifier. */
static MSymbol key_symbol(const char *written) {
  char name[256];
  snprintf(name, sizeof name, "%s", written);
  char *base = name;
  while (base[0] && base[1] == '-' && base[2]) base += 2;
  if (!strcmp(base, "space")) strcpy(base, " ");
  if (!strcmp(base, "bar")) strcpy(base, "|");
  return msymbol(name);
}

static int press(MInputContext *ic, MSymbol key, MText *into) {
  return minput_filter(ic, key, NULL) || minput_lookup(ic, key, NULL, into) == 0;
}

static void trace(MInputMethod *im, char *line) {
  field = mtext();
  MInputContext *ic = minput_create_ic(im, NULL);
  for (char *word = strtok(line, " \n"); word; word = strtok(NULL, " \n")) {
    MSymbol key = key_symbol(word);
    const char *name = msymbol_name(key);
    int handled = press(ic, key, field), length = mtext_len(field);
    if (!handled && !name[1]) mtext_cat_char(field, name[0]);
    if (!handled && !strcmp(name, "BackSpace") && length > 0) mtext_del(field, length - 1, length);
    printf("{\"handled\":%s,\"text\":", handled ? "true" : "false");
    print_text(field);
    printf(",\"preedit\":");
    print_text(ic->preedit);
    printf(",\"cursor\":%d,\"status\":", ic->cursor_pos);
    print_text(ic->status);
    printf(",\"candidates\":");
    print_candidates(ic);
    printf("},");
    fflush(stdout);
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static void time_keys(MInputMethod *im, double load, char *line) {
  MSymbol *keys = malloc(strlen(line) * sizeof *keys);
  int count = 0, rounds = 200;
  for (char *word = strtok(line, " \n"); word; word = strtok(NULL, " \n")) keys[count++] = key_symbol(word);
  MInputContext *ic = minput_create_ic(im, NULL);
  MText *text = mtext();
  double start = now();
  for (int round = 0; round < rounds; round++) {
    for (int i = 0; i < count; i++) press(ic, keys[i], text);
    mtext_del(text, 0, mtext_len(text));
  }
  printf("{\"loadMs\":%f,\"keyNs\":%f}\n", load / 1e6, (now() - start) / rounds / count);
}

int main(int argc, char **argv) {
  const char *mode = argc > 3 ? argv[3] : "";
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
  M17N_INIT();
  /* The first call reads the header of every method, which is no part of loading one. */
  minput_get_variable(Mt, Mnil, Mnil);
  double start = now();
  MInputMethod *im = minput_open_im(msymbol(argv[1]), msymbol(argv[2]), NULL);
  double load = now() - start;
  if (!im) return fprintf(stderr, "libm17n cannot open %s:%s\n", argv[1], argv[2]), 1;
  if (!strcmp(mode, "--surrounding")) {
    mplist_put(im->driver.callback_list, Minput_get_surrounding_text, get_surrounding);
    mplist_put(im->driver.callback_list, Minput_delete_surrounding_text, delete_surrounding);
  }
  /* Loads the fallback methods once, rather than in every child. */
  minput_destroy_ic(minput_create_ic(im, NULL));

  char *line = NULL;
  size_t size = 0;
  while (getline(&line, &size, stdin) > 0) {
    if (!strcmp(mode, "--time")) return time_keys(im, load, line), 0;
    putchar('[');
    fflush(stdout);
    if (fork() == 0) {
      alarm(5);
      trace(im, line);
      _exit(0);
    }
    int status;
    wait(&status);
    puts(status == 0 ? "\"ended\"]" : "\"died\"]");
  }
  return 0;
}
