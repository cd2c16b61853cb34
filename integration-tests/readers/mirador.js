// Opens each manifest that the address names, as in ?manifest=a.json&manifest=b.json, with its text shown.
import Mirador from 'mirador/dist/es/src/index';
import textOverlay from 'mirador-textoverlay/es';

Mirador.viewer(
  {
    id: 'viewer',
    window: { textOverlay: { enabled: true, selectable: true, visible: true, opacity: 0.6 } },
    windows: new URLSearchParams(location.search).getAll('manifest').map((manifestId) => ({ manifestId })),
  },
  [...textOverlay],
);
