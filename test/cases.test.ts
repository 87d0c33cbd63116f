import { describeCases } from './support/case-suites.js';
import { caseFilesOf } from './support/cases.js';

describeCases(caseFilesOf('language'));
