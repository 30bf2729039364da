import { testCases } from './cases';

testCases('bmcv');
