// What JavaScript adds to a page that works without it: tooltips, zooming by dragging, completion and live refresh.
// `npm run generate` compiles this folder into ../src/assets/script.generated.ts.
import { completeFilters } from './complete.ts';
import { tendForms } from './forms.ts';
import { followLatePanels } from './late.ts';
import { followPointer, isDragging } from './pointer.ts';
import { keepFresh } from './refresh.ts';

document.documentElement.classList.add('js');
followLatePanels();
tendForms();
completeFilters();
followPointer();
void keepFresh(isDragging);
