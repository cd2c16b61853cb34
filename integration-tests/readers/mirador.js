// Opens each manifest that the address names, as in ?manifest=a.json&manifest=b.json, with its text shown.
// With &q=WORD, it searches each for that word.
import Mirador from 'mirador/dist/es/src/index';
import textOverlay from 'mirador-textoverlay/es';

const address = new URLSearchParams(location.search);

Mirador.viewer(
  {
    id: 'viewer',
    window: { textOverlay: { enabled: true, selectable: true, visible: true, opacity: 0.6 } },
    windows: address.getAll('manifest').map((manifestId) => ({
      manifestId,
      ...(address.has('q') && { defaultSearchQuery: address.get('q'), sideBarOpen: true, sideBarPanel: 'search' }),
    })),
  },
  [...textOverlay],
);
