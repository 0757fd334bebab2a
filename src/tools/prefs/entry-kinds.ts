import { _ } from '../../base/gettext';
import { sendable } from '../../base/text';
import { parseKeys } from '../../m17n/keys/names';
import type { EntryKind } from './entry-list';
import { paragraph, styled } from './gtk';
import { keyCaps } from './key-caps';

export function ruleKind(): EntryKind {
  return {
    nameHint: _('Keys, such as: a a . c'),
    nameTooltip: _('The keys of a new rule, with spaces between them'),
    textTooltip: _('The text of the new rule'),
    addTooltip: _('Add the rule'),
    removeTooltip: (keys) => _('Remove the rule for {keys}', { keys }),
    nameWidget: (keys) => keyCaps(parseKeys(keys)),
    searchForm: (keys) => keys.replace(/\s/g, ''),
  };
}

export function wordKind(): EntryKind {
  return {
    nameHint: _('Spelling, such as: om'),
    nameTooltip: _('The spelling of a new word, in the letters from a to z'),
    textTooltip: _('The text of the new word'),
    addTooltip: _('Add the word'),
    removeTooltip: (spelling) => _('Remove the word for {spelling}', { spelling: sendable(spelling) }),
    nameWidget: (spelling) => styled(paragraph(spelling), 'monospace'),
    searchForm: (spelling) => spelling.trim().toLowerCase(),
  };
}
