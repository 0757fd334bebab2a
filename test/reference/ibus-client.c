/* An application and a panel on the real libibus, driven by a test.
 *
 * Its argument is the client's name. It reads one command a line. It prints a JSON array for each signal that it gets, and ["done", RESULT] for each
 * command. Keys are asynchronous, so several can be under way, and each answers with ["key", HANDLED]. */
#include <ibus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static IBusBus *bus;
static IBusInputContext *fields[2], *field;
static IBusPanelService *panel, *picker;
static gboolean quiet;
static long signal_count;
static GChecksum *received;

static void string(const char *text) {
  putchar('"');
  for (const unsigned char *c = (const unsigned char *)(text ? text : ""); *c; c++) printf(*c < 0x20 || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
  putchar('"');
}

static void text(IBusText *value) { string(value ? ibus_text_get_text(value) : ""); }

/* Answers whether the rest of the event is wanted. */
static gboolean event(const char *name, gpointer source) {
  signal_count++;
  if (!quiet) printf("[\"%s\",%d", name, source == fields[1]);
  return !quiet;
}

static void end(void) { puts("]"), fflush(stdout); }

static void on_commit(gpointer source, IBusText *value) {
  if (received) g_checksum_update(received, (const guchar *)ibus_text_get_text(value), -1);
  if (event("commit", source)) putchar(','), text(value), end();
}

static void on_preedit(gpointer source, IBusText *value, guint cursor, gboolean visible) {
  if (!event("preedit", source)) return;
  putchar(','), text(value), printf(",%u,%d,[", cursor, visible);
  IBusAttribute *attribute;
  for (guint i = 0; value->attrs && (attribute = ibus_attr_list_get(value->attrs, i)); i++)
    printf("%s[%u,%u,%u,%u]", i ? "," : "", attribute->type, attribute->value, attribute->start_index, attribute->end_index);
  putchar(']'), end();
}

/* Given in place of the plain signal to a client that commits its own preedit. */
static void on_preedit_with_mode(gpointer source, IBusText *value, guint cursor, gboolean visible, guint mode) {
  on_preedit(source, value, cursor, visible);
  if (event("mode", source)) printf(",%u", mode), end();
}

static void on_forward(gpointer source, guint keysym, guint keycode, guint state) {
  if (event("forward", source)) printf(",%u,%u,%u", keysym, keycode, state), end();
}

static void on_extension(gpointer source, IBusExtensionEvent *request) {
  if (!event("extension", source)) return;
  putchar(','), string(ibus_extension_event_get_name(request)), printf(",%d", ibus_extension_event_is_enabled(request)), end();
}

static void on_delete(gpointer source, gint offset, guint count) {
  if (event("delete", source)) printf(",%d,%u", offset, count), end();
}

static void on_table(gpointer source, IBusLookupTable *table, gboolean visible) {
  if (!event("table", source)) return;
  guint count = ibus_lookup_table_get_number_of_candidates(table);
  printf(",%d,{\"cursor\":%u,\"pageSize\":%u,\"orientation\":%d,\"candidates\":[", visible, table->cursor_pos, table->page_size, table->orientation);
  for (guint i = 0; i < count; i++) printf(i ? "," : ""), text(ibus_lookup_table_get_candidate(table, i));
  printf("],\"labels\":[");
  for (guint i = 0; i < count; i++) printf(i ? "," : ""), text(ibus_lookup_table_get_label(table, i));
  printf("]}"), end();
}

static void on_auxiliary(gpointer source, IBusText *value, gboolean visible) {
  if (event("auxiliary", source)) printf(",%d,", visible), text(value), end();
}

static void on_property(gpointer source, IBusProperty *property) {
  if (!event("property", source)) return;
  putchar(','), string(ibus_property_get_key(property));
  putchar(','), text(ibus_property_get_label(property));
  putchar(','), text(ibus_property_get_symbol(property)), end();
}

static void on_properties(gpointer source, IBusPropList *list) {
  if (event("properties", source)) end();
  IBusProperty *property;
  for (guint i = 0; (property = ibus_prop_list_get(list, i)); i++) on_property(source, property);
}

static void on_bare(gpointer source, const char *name) {
  if (event(name, source)) end();
}

static void connect_signals(gpointer source, gboolean is_field) {
  if (is_field) {
    g_signal_connect(source, "commit-text", G_CALLBACK(on_commit), NULL);
    g_signal_connect(source, "update-preedit-text", G_CALLBACK(on_preedit), NULL);
    g_signal_connect(source, "update-preedit-text-with-mode", G_CALLBACK(on_preedit_with_mode), NULL);
    g_signal_connect(source, "forward-key-event", G_CALLBACK(on_forward), NULL);
    g_signal_connect(source, "delete-surrounding-text", G_CALLBACK(on_delete), NULL);
    g_signal_connect(source, "hide-preedit-text", G_CALLBACK(on_bare), "hide-preedit");
  }
  g_signal_connect(source, "update-lookup-table", G_CALLBACK(on_table), NULL);
  g_signal_connect(source, "update-auxiliary-text", G_CALLBACK(on_auxiliary), NULL);
  g_signal_connect(source, "register-properties", G_CALLBACK(on_properties), NULL);
  g_signal_connect(source, "update-property", G_CALLBACK(on_property), NULL);
  g_signal_connect(source, "hide-lookup-table", G_CALLBACK(on_bare), "hide-table");
  g_signal_connect(source, "hide-auxiliary-text", G_CALLBACK(on_bare), "hide-auxiliary");
}

static void on_key(GObject *source, GAsyncResult *result, gpointer answer) {
  GError *error = NULL;
  int handled = ibus_input_context_process_key_event_async_finish(IBUS_INPUT_CONTEXT(source), result, &error);
  if (answer) *(int *)answer = error ? 2 : handled;
  else printf("[\"key\",%s", error ? "null" : handled ? "true" : "false"), end();
  g_clear_error(&error);
}

static int press(guint keysym, guint state) {
  int answer = -1;
  ibus_input_context_process_key_event_async(field, keysym, 0, state, -1, NULL, on_key, &answer);
  while (answer < 0) g_main_context_iteration(NULL, TRUE);
  return answer;
}

/* Types ASCII, and reports each press's time to its reply and a checksum of the text that arrived. */
static void time_keys(const char *keys, gboolean release) {
  quiet = TRUE, signal_count = 0, received = g_checksum_new(G_CHECKSUM_MD5);
  GString *times = g_string_new("");
  for (const char *key = keys; *key; key++) {
    gint64 start = g_get_monotonic_time();
    int answer = press(*key, 0);
    g_string_append_printf(times, "%s%ld", key == keys ? "" : ",", (long)(g_get_monotonic_time() - start));
    if (answer == 0) g_checksum_update(received, (const guchar *)key, 1);
    if (release) press(*key, IBUS_RELEASE_MASK);
  }
  printf("[\"done\",{\"microseconds\":[%s],\"signals\":%ld,\"checksum\":\"%s\"}", times->str, signal_count, g_checksum_get_string(received)), end();
  g_string_free(times, TRUE), g_checksum_free(received), received = NULL, quiet = FALSE;
}

static void list_engines(void) {
  const char *names[] = {"name", "longname", "description", "language", "icon", "symbol", "setup", "layout", "layout-option", "icon-prop-key"};
  printf("[\"done\",[");
  for (GList *item = ibus_bus_list_engines(bus); item; item = item->next) {
    printf("%s{\"rank\":%u", item->prev ? "," : "", ibus_engine_desc_get_rank(item->data));
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
      char *value;
      g_object_get(item->data, names[i], &value, NULL);
      printf(",\"%s\":", names[i]), string(value);
    }
    putchar('}');
  }
  putchar(']'), end();
}

static void become_panel(void) {
  panel = ibus_panel_service_new(ibus_bus_get_connection(bus));
  connect_signals(panel, FALSE);
  ibus_bus_request_name(bus, IBUS_SERVICE_PANEL, 0);
}

/* Stands in for IBus's emoji picker, with the shortcuts Super+period and Control+Shift+e. */
static void become_extension(void) {
  picker = g_object_new(IBUS_TYPE_PANEL_SERVICE, "object-path", IBUS_PATH_PANEL_EXTENSION_EMOJI, "connection", ibus_bus_get_connection(bus), NULL);
  g_signal_connect(picker, "panel-extension-received", G_CALLBACK(on_extension), NULL);
  ibus_bus_request_name(bus, IBUS_SERVICE_PANEL_EXTENSION_EMOJI, 0);
}

static void register_keys(void) {
  IBusProcessKeyEventData keys[] = {{IBUS_KEY_period, 0, IBUS_MOD4_MASK}, {IBUS_KEY_e, 0, IBUS_CONTROL_MASK | IBUS_SHIFT_MASK}, {0}};
  ibus_panel_service_panel_extension_register_keys(picker, "emoji", keys, NULL);
}

static void close_extension(void) {
  ibus_panel_service_panel_extension(picker, ibus_extension_event_new("name", "emoji", "is-enabled", FALSE, "is-extension", TRUE, NULL));
}

static void run(char *line) {
  char command[32] = "";
  guint a = 0, b = 0, c = 0;
  int result = 1;
  sscanf(line, "%31s %u %u %u", command, &a, &b, &c);
  char *rest = strchr(line, '\t') ? g_strcompress(strchr(line, '\t') + 1) : g_strdup("");
#define IS(name) (!strcmp(command, name))
  if (IS("key")) ibus_input_context_process_key_event_async(field, a, b, c, -1, NULL, on_key, NULL);
  else if (IS("time")) time_keys(rest, a);
  else if (IS("engines")) list_engines();
  else {
    if (IS("engine")) result = ibus_bus_set_global_engine(bus, rest);
    else if (IS("field")) field = fields[a];
    else if (IS("focus-in")) ibus_input_context_focus_in(field);
    else if (IS("focus-out")) ibus_input_context_focus_out(field);
    else if (IS("reset")) ibus_input_context_reset(field);
    else if (IS("capabilities")) ibus_input_context_set_capabilities(field, a);
    else if (IS("purpose")) ibus_input_context_set_content_type(field, a, b);
    else if (IS("surrounding")) ibus_input_context_set_surrounding_text(field, ibus_text_new_from_string(rest), a, b);
    else if (IS("panel")) become_panel();
    else if (IS("extension")) become_extension();
    else if (IS("register-keys")) register_keys();
    else if (IS("close-extension")) close_extension();
    else if (IS("extension-preedit")) ibus_panel_service_update_preedit_text_received(picker, ibus_text_new_from_string(rest), 1, TRUE);
    else if (IS("commits-preedit")) ibus_input_context_set_client_commit_preedit(field, a);
    else if (IS("activate")) ibus_panel_service_property_activate(panel, rest, 0);
    else if (IS("click")) ibus_panel_service_candidate_clicked(panel, a, 1, 0);
    else if (IS("page-up")) ibus_panel_service_page_up(panel);
    else if (IS("page-down")) ibus_panel_service_page_down(panel);
    else if (IS("cursor-up")) ibus_panel_service_cursor_up(panel);
    else if (IS("cursor-down")) ibus_panel_service_cursor_down(panel);
    else result = 0;
    printf("[\"done\",%s", result ? "true" : "false"), end();
  }
  g_free(rest);
}

static gboolean on_input(GIOChannel *input, GIOCondition condition, gpointer data) {
  char *line;
  gsize end_of_line;
  if (g_io_channel_read_line(input, &line, NULL, &end_of_line, NULL) != G_IO_STATUS_NORMAL) exit(0);
  line[end_of_line] = 0;
  run(line);
  g_free(line);
  return TRUE;
}

int main(int argc, char **argv) {
  ibus_init();
  bus = ibus_bus_new();
  if (!ibus_bus_is_connected(bus)) return fputs("cannot connect to ibus-daemon\n", stderr), 1;
  for (int i = 0; i < 2; i++) connect_signals(fields[i] = ibus_bus_create_input_context(bus, argc > 1 ? argv[1] : "test"), TRUE);
  field = fields[0];
  g_io_add_watch(g_io_channel_unix_new(0), G_IO_IN | G_IO_HUP, on_input, NULL);
  g_main_loop_run(g_main_loop_new(NULL, FALSE));
  return 0;
}
