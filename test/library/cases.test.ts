import { describeCases } from '../support/case-suites.js';
import * as cases from '../support/cases.js';

describeCases(cases.caseFiles().filter(cases.isOfLibrary));
