import { describeCases } from '../support/case-suites.js';
import { caseFilesOf } from '../../scripts/cases.js';

describeCases(caseFilesOf('solvers'));
