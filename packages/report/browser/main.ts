// What JavaScript adds to a page that works without it: tooltips, zooming by dragging, and live refresh.
// `npm run generate` compiles this folder into ../src/assets/script.generated.ts.
import { tendForms } from './forms.ts';
import { followPointer, isDragging } from './pointer.ts';
import { keepFresh } from './refresh.ts';

document.documentElement.classList.add('js');
tendForms();
followPointer();
void keepFresh(isDragging);
